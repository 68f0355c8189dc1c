// The public surface. Whatever is exported here must keep working in every later release.
export { FlatZincError } from "./flatzinc/errors.js";
export {
  type FlatZincOptions,
  type FlatZincResult,
  type FlatZincValue,
  solveFlatZinc,
} from "./flatzinc/solve-flatzinc.js";
export {
  KAssignAndForbid,
  KAssignVar,
  type KBranchingScheme,
  KBranchingSchemeArray,
  KInputOrder,
  KLargestDomain,
  KLargestMax,
  KMaxToMin,
  KMinToMax,
  KRandomValue,
  KSettleDisjunction,
  KSmallestDomain,
  KSmallestMin,
  KSplitDomain,
  type KValueSelector,
  type KVariableSelector,
} from "./kalis/branching.js";
export type { KConstraint } from "./kalis/constraint.js";
export { KAbs, KDiv, KMax, KMin, KMod, KPow, KTimes } from "./kalis/constraints/arithmetic.js";
export {
  KAllDifferent,
  type KAllDifferentAlgorithm,
  KGlobalCardinalityConstraint,
  KOccurrence,
  KOccurTerm,
} from "./kalis/constraints/counting.js";
export { KCycle } from "./kalis/constraints/cycle.js";
export { KElement, KElement2D, KEltTerm2D } from "./kalis/constraints/element.js";
export {
  KACBinConstraint,
  KACBinTableConstraint,
  type KBinaryAlgorithm,
  KGeneralizedArcConsistencyConstraint,
  KGeneralizedArcConsistencyTableConstraint,
  type KNaryAlgorithm,
} from "./kalis/constraints/extensional.js";
export { KConjunction, KDisjunction, KEquiv, KGuard } from "./kalis/constraints/logic.js";
export { type KBox, KCumulative, KDiffn, KDisjunctive, type KTask } from "./kalis/constraints/scheduling.js";
export { KIntArray, KIntMatrix, KTupleArray } from "./kalis/data.js";
export { KProblem, type KSense, KSession } from "./kalis/problem.js";
export type { KDomains, KSolution } from "./kalis/results.js";
export { type KResult, type KSolveOptions, KSolver } from "./kalis/solver.js";
export { KIntVar, KIntVarArray, type KOperand, KTerm } from "./kalis/term.js";
export type { Statistics, Status } from "./solver/outcome.js";
