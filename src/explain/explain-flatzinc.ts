import type { Source } from "../flatzinc/errors.js";
import { flatZincSubject, type TextReader } from "./flatzinc-subject.js";
import { type ExplainOptions, Investigation, SATISFIABLE, UNKNOWN } from "./investigation.js";
import type { Report } from "./report.js";

/** Says why FlatZinc has no solution. `readText` serves for showing the constraints that its paths point to. */
export async function explainFlatZinc(
  flatZinc: Source,
  options: ExplainOptions = {},
  readText: TextReader = () => undefined,
): Promise<Report> {
  const investigation = new Investigation(options);
  const subject = await investigation.complete(flatZincSubject(flatZinc, readText, investigation.tolerance));
  if (subject === undefined) return UNKNOWN;
  // Under a switch, a float constraint gets no room for rounded data.
  if (subject.model.reals.length > 0 && (await investigation.statusOf(flatZinc)) === "satisfiable") return SATISFIABLE;
  return investigation.explain(subject);
}
