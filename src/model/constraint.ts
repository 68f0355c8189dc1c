import type { Domain } from "./domain.js";

/** A variable's place in its model. A constant is a fixed variable, and a Boolean is a 0/1 variable. */
export type VarId = number;

/** A Boolean variable `b`, or its negation `~b`. */
export type Literal = number;

export type Comparison = "<=" | "<" | "=" | "!=" | ">=" | ">";

/** Which filtering is asked for. It never changes the solutions, and a constraint ignores one that it lacks. */
export type Filtering =
  /** Forward checking. */
  | "value"
  | "bounds"
  | "domain"
  /** Arc consistency once only two variables are open. */
  | "pairs"
  /** Arc consistency on two variables, by the algorithm of that name. */
  | "ac3"
  | "ac2001"
  /** All-different as a cardinality constraint. */
  | "cardinality";

/** At least one literal is true. */
export interface Clause {
  readonly kind: "clause";
  readonly literals: readonly Literal[];
}

/** An odd number of the literals are true. */
export interface Parity {
  readonly kind: "parity";
  readonly literals: readonly Literal[];
}

/** `literal` implies the constraint or, if `bothWays`, is equivalent to it. */
export interface Reified {
  readonly kind: "reified";
  readonly literal: Literal;
  readonly constraint: Constraint;
  readonly bothWays: boolean;
}

/** All the constraints hold. */
export interface Conjunction {
  readonly kind: "conjunction";
  readonly constraints: readonly Constraint[];
}

/** The weighted sum of the variables compares so with the constant. */
export interface Linear {
  readonly kind: "linear";
  readonly coefficients: readonly number[];
  readonly variables: readonly VarId[];
  readonly comparison: Comparison;
  readonly constant: number;
  readonly filtering?: Filtering;
}

export interface Member {
  readonly kind: "member";
  readonly variable: VarId;
  readonly set: Domain;
}

/** `result = left operator right`. Division truncates, and a remainder has the sign of `left`. */
export interface Arithmetic {
  readonly kind: "arithmetic";
  readonly operator: "*" | "div" | "mod" | "pow";
  readonly left: VarId;
  readonly right: VarId;
  readonly result: VarId;
}

export interface Absolute {
  readonly kind: "absolute";
  readonly variable: VarId;
  readonly result: VarId;
}

/** `result` is the largest variable if `sign` is 1, and the smallest if it is -1. */
export interface Extremum {
  readonly kind: "extremum";
  readonly sign: 1 | -1;
  readonly variables: readonly VarId[];
  readonly result: VarId;
}

/** `index` points at the first largest variable, or smallest; the first variable is number `first`. */
export interface ArgExtremum {
  readonly kind: "argExtremum";
  readonly sign: 1 | -1;
  readonly variables: readonly VarId[];
  readonly index: VarId;
  readonly first: number;
}

/** One dimension of an array: `index` must lie in `first .. first + length - 1`. */
export interface Subscript {
  readonly index: VarId;
  readonly first: number;
  readonly length: number;
}

/** `result` is the entry that the subscripts select. Entries are listed row by row. */
export interface Element {
  readonly kind: "element";
  readonly subscripts: readonly Subscript[];
  readonly entries: readonly VarId[];
  readonly result: VarId;
}

/** The variables equal one of the rows. */
export interface Table {
  readonly kind: "table";
  readonly variables: readonly VarId[];
  readonly rows: readonly (readonly number[])[];
  readonly filtering?: Filtering;
}

/** The test, which must be a pure function, accepts the values of the variables. */
export interface Predicate {
  readonly kind: "predicate";
  readonly variables: readonly VarId[];
  readonly test: (values: readonly number[]) => boolean;
  readonly filtering: Filtering;
}

/** The automaton accepts the variables. `transitions[state][symbol - firstSymbol]` is a state, or negative to reject. */
export interface Regular {
  readonly kind: "regular";
  readonly variables: readonly VarId[];
  readonly transitions: readonly (readonly number[])[];
  readonly firstSymbol: number;
  readonly start: number;
  readonly accepting: Domain;
}

/** No two variables share a value outside `except`. */
export interface AllDifferent {
  readonly kind: "allDifferent";
  readonly variables: readonly VarId[];
  readonly except: Domain;
  readonly filtering?: Filtering;
}

/** The number of variables that equal `target`, or lie in it, compares so with `bound`. */
export interface Occurrence {
  readonly kind: "occurrence";
  readonly variables: readonly VarId[];
  readonly target: VarId | Domain;
  readonly comparison: Comparison;
  readonly bound: VarId;
}

/** `values[i]` is taken between `atLeast[i]` and `atMost[i]` times. If `closed`, no other value is taken. */
export interface Cardinality {
  readonly kind: "cardinality";
  readonly variables: readonly VarId[];
  readonly values: readonly number[];
  readonly atLeast: readonly VarId[];
  readonly atMost: readonly VarId[];
  readonly closed: boolean;
  readonly filtering?: Filtering;
}

/** The variables take exactly `count` distinct values. */
export interface DistinctValues {
  readonly kind: "distinctValues";
  readonly variables: readonly VarId[];
  readonly count: VarId;
}

/** Item `i` goes into bin `bins[i]`, numbered from `first`, and each load is the weight in its bin. */
export interface BinPacking {
  readonly kind: "binPacking";
  readonly bins: readonly VarId[];
  readonly weights: readonly number[];
  readonly loads: readonly VarId[];
  readonly first: number;
}

/**
 * The successors, numbered from `first`, form one tour of two or more nodes.
 * If `partial`, a node may stay out by following itself, and all of them may.
 */
export interface Circuit {
  readonly kind: "circuit";
  readonly successors: readonly VarId[];
  readonly first: number;
  readonly partial: boolean;
}

/** The successors, numbered from `first`, form one tour of all nodes, and `length` is the total distance of its arcs. */
export interface Tour {
  readonly kind: "tour";
  readonly successors: readonly VarId[];
  readonly first: number;
  readonly distances: readonly (readonly number[])[];
  readonly length: VarId;
}

/** `forward[i] = j` exactly when `backward[j] = i`, with each array numbered from its own first index. */
export interface Inverse {
  readonly kind: "inverse";
  readonly forward: readonly VarId[];
  readonly forwardFirst: number;
  readonly backward: readonly VarId[];
  readonly backwardFirst: number;
}

/** `left` comes before `right` in dictionary order or, unless `strict`, equals it. */
export interface Lexicographic {
  readonly kind: "lexicographic";
  readonly left: readonly VarId[];
  readonly right: readonly VarId[];
  readonly strict: boolean;
}

/** Each value of `order` but the first is used only after the one before it has been. */
export interface ValuePrecedence {
  readonly kind: "valuePrecedence";
  readonly variables: readonly VarId[];
  readonly order: readonly number[];
}

/** No variable exceeds by more than one the largest of zero and the variables before it. */
export interface SequentialPrecedence {
  readonly kind: "sequentialPrecedence";
  readonly variables: readonly VarId[];
}

/** A task takes part only if it is `present`. Its duration is never negative. */
export interface Task {
  readonly start: VarId;
  readonly duration: VarId;
  readonly present: Literal;
}

/** The demands of the tasks that run at any one time fit the capacity. Neither is negative. */
export interface Cumulative {
  readonly kind: "cumulative";
  readonly tasks: readonly Task[];
  readonly demands: readonly VarId[];
  readonly capacity: VarId;
}

/** No two tasks overlap. Unless `strict`, one of no duration may lie inside another. */
export interface Disjunctive {
  readonly kind: "disjunctive";
  readonly tasks: readonly Task[];
  readonly strict: boolean;
}

export interface Box {
  readonly x: VarId;
  readonly y: VarId;
  readonly width: VarId;
  readonly height: VarId;
}

/** No two boxes overlap. Unless `strict`, one with a side of zero may lie inside another. */
export interface NoOverlap {
  readonly kind: "noOverlap";
  readonly boxes: readonly Box[];
  readonly strict: boolean;
}

/** A linear constraint on float variables, whose two sides count as equal within the tolerance. */
export interface RealLinear extends Omit<Linear, "kind" | "filtering"> {
  readonly kind: "realLinear";
  readonly tolerance: number;
}

export type RealFunctionName =
  | "times"
  | "pow"
  | "sqrt"
  | "exp"
  | "ln"
  | "log2"
  | "log10"
  | "sin"
  | "cos"
  | "tan"
  | "asin"
  | "acos"
  | "atan"
  | "sinh"
  | "cosh"
  | "tanh"
  | "asinh"
  | "acosh"
  | "atanh"
  | "int2float"
  | "floor"
  | "ceil"
  | "round";

/** `result` is the function of the operands. All are floats, but for the operand of int2float and the result of rounding. */
export interface RealFunction {
  readonly kind: "realFunction";
  readonly name: RealFunctionName;
  readonly operands: readonly VarId[];
  readonly result: VarId;
  readonly tolerance: number;
}

export type Constraint =
  | Clause
  | Parity
  | Reified
  | Conjunction
  | Linear
  | Member
  | Arithmetic
  | Absolute
  | Extremum
  | ArgExtremum
  | Element
  | Table
  | Predicate
  | Regular
  | AllDifferent
  | Occurrence
  | Cardinality
  | DistinctValues
  | BinPacking
  | Circuit
  | Tour
  | Inverse
  | Lexicographic
  | ValuePrecedence
  | SequentialPrecedence
  | Cumulative
  | Disjunctive
  | NoOverlap
  | RealLinear
  | RealFunction;

export type ConstraintOf<Kind extends Constraint["kind"]> = Extract<Constraint, { kind: Kind }>;

/** A table with one function for each kind of constraint. */
export type PerKind<Extra extends unknown[], Result> = {
  readonly [Kind in Constraint["kind"]]: (constraint: ConstraintOf<Kind>, ...extra: Extra) => Result;
};

/** The function that a table holds for the kind of `constraint`. */
export function entryFor<Extra extends unknown[], Result>(
  table: PerKind<Extra, Result>,
  constraint: Constraint,
): (constraint: Constraint, ...extra: Extra) => Result {
  return table[constraint.kind] as (constraint: Constraint, ...extra: Extra) => Result;
}
