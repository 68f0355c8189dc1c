// The public surface. Whatever is exported here must keep working in every later release.
export * from "./embedded/index.js";
export { FlatZincError } from "./flatzinc/errors.js";
export {
  type FlatZincOptions,
  type FlatZincResult,
  type FlatZincValue,
  solveFlatZinc,
} from "./flatzinc/solve-flatzinc.js";
export {
  KBoolVarArray,
  KBoolVarMatrix,
  KFloatVarArray,
  KFloatVarMatrix,
  KIntVarArray,
  KIntVarMatrix,
  type KVarMatrix,
} from "./kalis/arrays.js";
export {
  KAssignAndForbid,
  KAssignVar,
  type KBranchingScheme,
  KBranchingSchemeArray,
  KProbe,
  KSettleDisjunction,
  KSplitDomain,
} from "./kalis/branching.js";
export {
  type KCondition,
  type KConditions,
  KConjunction,
  type KConstraint,
  KDisjunction,
  KEquiv,
  KGuard,
  KNot,
  KXor,
} from "./kalis/constraint.js";
export {
  KAbs,
  KArgMax,
  KArgMin,
  KDiv,
  KFloatFunction,
  type KFloatFunctionName,
  KMax,
  KMin,
  KMod,
  KPow,
  KTimes,
} from "./kalis/constraints/arithmetic.js";
export {
  KAllDifferent,
  type KAllDifferentAlgorithm,
  KAllDifferentExcept,
  KBinPacking,
  KGlobalCardinalityConstraint,
  KNValue,
  KOccurrence,
  KOccurTerm,
} from "./kalis/constraints/counting.js";
export { KCycle, KInverse, KSubcircuit } from "./kalis/constraints/cycle.js";
export { KElement, KElement2D, KEltTerm, KEltTerm2D } from "./kalis/constraints/element.js";
export {
  KACBinConstraint,
  KACBinTableConstraint,
  type KBinaryAlgorithm,
  KGeneralizedArcConsistencyConstraint,
  KGeneralizedArcConsistencyTableConstraint,
  type KNaryAlgorithm,
} from "./kalis/constraints/extensional.js";
export { type KBox, KCumulative, KDiffn, KDisjunctive, type KTask } from "./kalis/constraints/scheduling.js";
export {
  type KAutomaton,
  KLexOrder,
  KRegular,
  type KState,
  type KTransition,
  KValuePrecedence,
} from "./kalis/constraints/sequences.js";
export { KIntArray, KIntMatrix, KTupleArray } from "./kalis/data.js";
export type { KDomains } from "./kalis/domains.js";
export { KGraphVar } from "./kalis/graphs.js";
export { KLinTerm } from "./kalis/linear-term.js";
export type { KHint, KProgress, KQuestionOptions, KSolveOptions } from "./kalis/options.js";
export { type KObjective, KProblem, type KSense, KSession } from "./kalis/problem.js";
export type { KConflict, KRepair, KResult } from "./kalis/results.js";
export {
  KInputOrder,
  KLargestDomain,
  KLargestMax,
  KLargestMin,
  KMaxDegree,
  KMaxRegretOnLowerBound,
  KMaxToMin,
  KMiddle,
  KMinToMax,
  type KOpenVariable,
  KRandomValue,
  KRandomVariable,
  type KSelectValue,
  type KSelectVariable,
  KSmallestDomain,
  KSmallestMax,
  KSmallestMin,
  KValueSelector,
  KVariableSelector,
} from "./kalis/selectors.js";
export type { KSetExpression, KSetTerm } from "./kalis/set-term.js";
export { KSetVar } from "./kalis/set-variable.js";
export type { KSolution, KValue } from "./kalis/solution.js";
export { KSolver } from "./kalis/solver.js";
export { type KTaskOptions, KTaskVar } from "./kalis/tasks.js";
export { type KExpression, type KExpressions, KTerm } from "./kalis/term.js";
export { KBoolVar, KFloatVar, KIntVar, type KOperand, type KVariable, type KVariableData } from "./kalis/variables.js";
export type { Statistics, Status } from "./solver/outcome.js";
