import { noMore } from "../../solver/arguments.js";
import { integer, isList, labelled, listOf, rectangular, rows } from "../arguments.js";
import { type Build, KConstraint, sameAs } from "../constraint.js";
import {
  elementParts,
  isFloat,
  type KExpression,
  KFunctionTerm,
  KTerm,
  numeric,
  type Operand,
  operand,
  Sum,
} from "../term.js";

type Matrix = Iterable<Iterable<KExpression>>;

/** One subscript, `index + offset`, which lies in `0..length - 1`. */
interface Axis {
  readonly index: Operand;
  readonly offset: number;
  readonly length: number;
}

function axisOf(where: string, what: string, index: unknown, offset: unknown, length: number): Axis {
  return { index: operand(where, what, index), offset: integer(where, `the offset of ${what}`, offset), length };
}

/** A fractional constant could never equal an integer result, so there it is taken for a slip. */
function entriesFor(result: Operand): (where: string, what: string, values: unknown) => Operand[] {
  const entry = (where: string, what: string, value: unknown): Operand =>
    typeof value === "number" && !isFloat(result) ? integer(where, what, value) : numeric(where, what, value);
  return (where, what, values) => listOf(entry, where, what, values);
}

/** `result` is the entry that the axes select. With one axis, the matrix has one row. */
function selection(where: string, matrix: Operand[][], axes: readonly Axis[], result: Operand): Build {
  const entries = matrix.flat();
  if (isFloat(result) || entries.some(isFloat)) {
    const indices = axes.map(({ index, offset }) => KTerm.of(index).plus(offset));
    return sameAs(new KFunctionTerm(...elementParts(where, axes.length > 1 ? matrix : entries, indices)).eq(result));
  }
  operand(where, "X", result);
  return (translation) => ({
    kind: "element",
    subscripts: axes.map(({ index, offset, length }) => ({
      index: translation.integer(index),
      first: 0 - offset,
      length,
    })),
    entries: translation.integers(entries),
    result: translation.integer(result),
  });
}

/** The term `values[index]`, counted from 0. */
export class KEltTerm extends KFunctionTerm {
  constructor(values: Iterable<KExpression>, index: KExpression, ...extra: []) {
    noMore("KEltTerm", extra);
    super(...elementParts("KEltTerm", values, [index]));
  }
}

/** `X = Values[Index + offset]`, where the array is indexed from 0. */
export class KElement extends KConstraint {
  constructor(X: KExpression, Values: Iterable<KExpression>, Index: KExpression, offset?: number, name?: string);
  /** The same, in the order of Kalis's own constructor. */
  constructor(Values: Iterable<KExpression>, Index: KExpression, X: KExpression, offset?: number, name?: string);
  /** `X` equals the term. */
  constructor(eltTerm: KEltTerm, X: KExpression, name?: string);
  constructor(...args: unknown[]) {
    if (args[0] instanceof KEltTerm && !isList(args[1])) {
      const [term, X, name, ...extra] = args;
      const where = labelled("KElement", name);
      noMore(where, extra);
      const result = numeric(where, "X", X);
      super(where, [term, result], sameAs(term.eq(result)));
      return;
    }
    const [first, second, third, offset = 0, name, ...extra] = args;
    const where = labelled("KElement", name);
    noMore(where, extra);
    const [X, Values, Index] = isList(first) ? [third, first, second] : [first, second, third];
    const result = numeric(where, "X", X);
    const entries = entriesFor(result)(where, "Values", Values);
    const axis = axisOf(where, "Index", Index, offset, entries.length);
    super(where, [result, entries, axis.index], selection(where, [entries], [axis], result));
  }
}

function shiftedVariable(what: string, value: unknown): Operand {
  const index = operand("KEltTerm2D", what, value);
  const weights = index instanceof Sum ? [...index.form().coefficients.values()] : [1];
  if (weights.length === 1 && weights[0] === 1) return index;
  throw new RangeError(`KEltTerm2D: ${what} must be a variable plus a constant; KTerm.element takes any term`);
}

/** The term `matrix[I][J]`, counted from 0. As in Kalis, each index is a variable, or a variable plus a constant. */
export class KEltTerm2D extends KFunctionTerm {
  /** The entries, row by row. */
  readonly matrix: readonly (readonly number[])[];
  /** The index of the row. */
  readonly I: KTerm | number;
  /** The index of the column. */
  readonly J: KTerm | number;

  constructor(matrix: Iterable<Iterable<number>>, I: KTerm | number, J: KTerm | number, ...extra: []) {
    noMore("KEltTerm2D", extra);
    const entries = rows("KEltTerm2D", "matrix", matrix);
    const indices = [shiftedVariable("I", I), shiftedVariable("J", J)];
    super(...elementParts("KEltTerm2D", entries, indices));
    this.matrix = entries;
    [this.I, this.J] = indices;
  }
}

/** `X = lValues[I + offset1][J + offset2]`, indexed from 0. */
export class KElement2D extends KConstraint {
  constructor(
    ...args:
      | [
          lValues: Matrix,
          I: KExpression,
          J: KExpression,
          X: KExpression,
          offset1?: number,
          offset2?: number,
          name?: string,
        ]
      | [eltTerm2D: KEltTerm2D, X: KExpression, name?: string]
  ) {
    const [first, ...rest] = args;
    const spelledOut =
      first instanceof KEltTerm2D ? [first.matrix, first.I, first.J, rest[0], 0, 0, ...rest.slice(1)] : args;
    const [lValues, I, J, X, offset1 = 0, offset2 = 0, name, ...extra] = spelledOut;
    const where = labelled("KElement2D", name);
    noMore(where, extra);
    const result = numeric(where, "X", X);
    const matrix = rectangular(where, "lValues", listOf(entriesFor(result), where, "lValues", lValues));
    const axes = [
      axisOf(where, "I", I, offset1, matrix.length),
      axisOf(where, "J", J, offset2, matrix.at(0)?.length ?? 0),
    ];
    super(where, [matrix, ...axes.map(({ index }) => index), result], selection(where, matrix, axes, result));
  }
}
