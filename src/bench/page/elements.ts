import { shown } from "../report/report.js";

type Cell = string | number | undefined;

/** Strings become text nodes, so no name is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

export function section(id: string, title: string, ...children: Node[]): HTMLElement {
  return Object.assign(element("section", element("h2", title), ...children), { id });
}

const byText = new Intl.Collator(undefined, { numeric: true }).compare;

/** Empty cells come last in either direction. */
function compare(a: Cell, b: Cell, direction: number): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  return direction * (typeof a === "number" && typeof b === "number" ? a - b : byText(String(a), String(b)));
}

function cellOf(column: string, value: Cell): HTMLElement {
  const cell = element("td", shown(column, value));
  cell.classList.add(column);
  cell.classList.toggle("number", typeof value === "number");
  if (column === "status" || column === "ending") cell.dataset.value = String(value);
  return cell;
}

/** A table that a click on a heading sorts, and a second click reverses. */
export function sortableTable<Column extends string>(
  columns: readonly Column[],
  records: readonly Partial<Record<Column, Cell>>[],
): HTMLElement {
  const lines = records.map((record) => ({
    record,
    row: element("tr", ...columns.map((column) => cellOf(column, record[column]))),
  }));
  const body = element("tbody");
  const fill = (): void => {
    body.replaceChildren();
    for (const { row } of lines) body.append(row);
  };
  const headings = columns.map((column) => {
    const heading = element("th", element("button", column));
    heading.classList.toggle(
      "number",
      records.some((record) => typeof record[column] === "number"),
    );
    heading.addEventListener("click", () => {
      const direction = heading.ariaSort === "ascending" ? -1 : 1;
      for (const other of headings) other.ariaSort = null;
      heading.ariaSort = direction > 0 ? "ascending" : "descending";
      lines.sort((a, b) => compare(a.record[column], b.record[column], direction));
      fill();
    });
    return heading;
  });
  fill();
  return Object.assign(element("div", element("table", element("thead", element("tr", ...headings)), body)), {
    className: "scrolls",
  });
}
