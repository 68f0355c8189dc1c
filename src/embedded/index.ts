// The public surface for MiniZinc, which src/index.ts passes on.
export { MiniZincError } from "./errors.js";
export { explainMiniZinc, type MiniZincExplainOptions } from "./explain-minizinc.js";
export type { MiniZincConflict, MiniZincConstraint, MiniZincExplanation, MiniZincRepair } from "./explanation.js";
export {
  type MiniZincOptions,
  type MiniZincOutcome,
  type MiniZincResult,
  solveMiniZinc,
  streamMiniZinc,
} from "./solve-minizinc.js";
export type { MiniZincData, MiniZincInput } from "./sources.js";
export type { MiniZincSolution, MiniZincValue } from "./values.js";
