import type { Source } from "../flatzinc/errors.js";
import { flatZincSubject, type TextReader } from "./flatzinc-subject.js";
import { type ExplainOptions, Investigation, UNKNOWN } from "./investigation.js";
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
  const plainStatus = (): Promise<Report["status"]> => investigation.statusOf(flatZinc);
  return investigation.explain(subject, { plainStatus, amend: (conflict) => conflict });
}
