import type { Conflict, Place, RepairReport, Report, UserConstraint } from "./report.js";

const MAX_LINES = 12;

function counted(count: number): string {
  return count === 1 ? "1 constraint" : `${count} constraints`;
}

/** The text, indented, with its later lines as they stand to each other. */
function quoted(text: string): string {
  const [first, ...rest] = text.split(/\r\n?|\n/).map((line) => line.trimEnd());
  const margin = rest.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), Infinity);
  const lines = [first, ...rest.map((line) => `  ${line.slice(margin)}`)];
  const shown = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 1), "  ..."] : lines;
  return shown.map((line) => `      ${line}\n`).join("");
}

function located({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** The rounds of one constraint stand together, under its text. */
function listed(constraints: readonly UserConstraint[]): string {
  let last = "";
  const entries = constraints.map((constraint) => {
    const { name, text, bindings } = constraint;
    const entry = `  ${located(constraint)}${name === null ? "" : `  "${name}"`}\n${quoted(text)}`;
    const values = Object.entries(bindings).map(([variable, value]) => `${variable} = ${value}`);
    const isNew = entry !== last;
    last = entry;
    return (isNew ? entry : "") + (values.length > 0 ? `        for ${values.join(", ")}\n` : "");
  });
  return entries.join("");
}

function headingOf({ constraints, minimal, foundByCompiler }: Conflict): string {
  const finder = foundByCompiler ? "The compiler itself finds that this" : "This";
  const doubt = minimal ? "" : " (not known to be minimal)";
  if (constraints.length === 1) return `${finder} constraint cannot hold within the declared domains${doubt}:`;
  const subject = `These ${counted(constraints.length)} cannot hold together within the declared domains`;
  return minimal ? `${subject}, but without any one the rest can:` : `${subject}${doubt}:`;
}

export function describeConflict(conflict: Conflict): string {
  const { constraints, declaration } = conflict;
  if (constraints.length > 0) return `${headingOf(conflict)}\n\n${listed(constraints)}`;
  const heading = "The declared domains and definitions conflict by themselves, before any constraint.";
  if (declaration === undefined) return `${heading}\n`;
  return `${heading} The compiler finds the contradiction here:\n\n  ${located(declaration)}\n${quoted(declaration.text)}`;
}

function describeRepair({ constraints, minimal, solution }: RepairReport): string {
  const claim = minimal ? "and no fewer will do" : "which is not known to be the fewest";
  return `To repair the model, drop ${counted(constraints.length)}, ${claim}:\n\n${listed(constraints)}\nA solution is then:\n\n${solution}`;
}

/** The paragraphs that follow the conflicts. */
export function describeEnding({ status, conflicts, complete, repair }: Report): string[] {
  if (status === "satisfiable") return ["The model has a solution, so there is nothing to explain.\n"];
  if (status === "unknown") return ["Stopped before finding out whether the model has a solution.\n"];
  const paragraphs: string[] = [];
  if (conflicts.length === 0) paragraphs.push("The model has no solution, but no conflict was found.\n");
  else if (complete !== undefined)
    paragraphs.push(complete ? "There is no other minimal conflict.\n" : "There may be other conflicts.\n");
  if (repair) paragraphs.push(describeRepair(repair));
  const isHopeless = conflicts.some(({ constraints }) => constraints.length === 0);
  if (repair === null)
    paragraphs.push(isHopeless ? "Dropping constraints cannot repair it.\n" : "No repair was found.\n");
  return paragraphs;
}

export function describeReport(report: Report): string {
  return [...report.conflicts.map(describeConflict), ...describeEnding(report)].join("\n");
}
