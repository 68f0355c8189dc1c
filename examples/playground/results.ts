// The right half of the page.
import type { MiniZincConstraint, MiniZincExplanation, MiniZincResult, Statistics } from "kalis-ts";
import { byId, element } from "./page.js";
import { Plot } from "./plot.js";

export type Tone = "idle" | "busy" | "good" | "bad";

const NUMBER = new Intl.NumberFormat("en", { maximumSignificantDigits: 10 });

function figure(value: number | undefined): string {
  return value === undefined || !Number.isFinite(value) ? "–" : NUMBER.format(value);
}

function gapOf({ objective = NaN, objectiveBound = NaN }: Partial<Statistics>): string {
  const gap = objective === objectiveBound ? 0 : Math.abs((objective - objectiveBound) / objective);
  return Number.isFinite(gap) ? `${(100 * gap).toFixed(1)}%` : "–";
}

/** The values of the loop variables, if there are any. */
export function roundOf({ bindings }: MiniZincConstraint): string {
  return Object.entries(bindings)
    .map((binding) => binding.join(" = "))
    .join(", ");
}

export class Results {
  private readonly plot = new Plot(byId("plot", HTMLCanvasElement));
  private readonly details = byId("details", HTMLElement);
  private statistics: Partial<Statistics> = {};
  private isDrawDue = false;

  reset(): void {
    this.plot.clear();
    this.showProgress({});
    this.showText("");
  }

  showStatus(text: string, tone: Tone): void {
    Object.assign(byId("status", HTMLElement), { textContent: text, className: tone });
  }

  /** Solutions may come faster than the screen is drawn. */
  showProgress(statistics: Partial<Statistics>): void {
    this.statistics = statistics;
    this.plot.add(statistics.solveTime ?? 0, statistics.objective, statistics.objectiveBound);
    if (this.isDrawDue) return;
    this.isDrawDue = true;
    requestAnimationFrame(() => {
      this.isDrawDue = false;
      this.draw();
    });
  }

  showText(text: string, className = ""): void {
    this.details.replaceChildren(element("pre", className, text));
  }

  /** Only the last solution is shown, which is the best. */
  showResult({ output, warnings, statistics }: MiniZincResult): void {
    this.showProgress(statistics);
    this.showText(output.split(/^-{10}\n/m).at(-2) ?? "");
    this.details.append(...warnings.map((warning) => element("pre", "warning", warning)));
  }

  /** The rounds of one constraint stand together. */
  showConflict({ conflicts, output }: MiniZincExplanation, onPick: (constraint: MiniZincConstraint) => void): void {
    const { constraints = [], minimal = false } = conflicts.at(0) ?? {};
    this.showText(output);
    if (constraints.length === 0) return;
    const keyOf = ({ line, column }: MiniZincConstraint): string => `${line}:${column}`;
    const entries = [...new Set(constraints.map(keyOf))].map((key) => {
      const rounds = constraints.filter((constraint) => keyOf(constraint) === key);
      const [{ line, name, text }] = rounds;
      const button = element(
        "button",
        "constraint",
        element("span", "place", `Line ${line}`, element("strong", "", name ?? "")),
        element("code", "", text.replace(/\s+/g, " ")),
        element(
          "span",
          "rounds",
          ...rounds
            .map(roundOf)
            .filter(Boolean)
            .map((round) => element("span", "", round)),
        ),
      );
      button.addEventListener("click", () => {
        onPick(rounds[0]);
      });
      return button;
    });
    const claim = minimal ? "Without any one, the rest can." : "Fewer of them may conflict too.";
    const heading =
      constraints.length === 1
        ? "This constraint cannot hold."
        : `These ${constraints.length} constraints cannot hold together. ${claim}`;
    this.details.replaceChildren(element("p", "", heading), ...entries);
  }

  private draw(): void {
    const { objective, objectiveBound, solutions, solveTime } = this.statistics;
    const figures = {
      objective: figure(objective),
      bound: figure(objectiveBound),
      gap: gapOf(this.statistics),
      solutions: figure(solutions),
      time: solveTime === undefined ? "–" : `${solveTime.toFixed(1)} s`,
    };
    for (const [id, text] of Object.entries(figures)) byId(id, HTMLElement).textContent = text;
    byId("figure", HTMLElement).hidden = objective === undefined;
    this.plot.draw();
  }
}
