import type { Subscript } from "../../model/constraint.js";
import type { Model } from "../../model/model.js";
import { integer, labelled, rows } from "../arguments.js";
import { commonProblem, KConstraint } from "../constraint.js";
import { idOf, idsOf, KIntVar, type KOperand, type KTerm, operand, operands, termOrInteger } from "../term.js";

/** The subscript `index + offset`, counted from 0. */
interface Index {
  readonly index: KOperand;
  readonly offset: number;
}

function subscriptOf({ index, offset }: Index, length: number, model: Model): Subscript {
  return { index: idOf(index, model), first: 0 - offset, length };
}

function indexOf(where: string, what: string, value: unknown, offset: unknown): Index {
  const term = termOrInteger(where, what, value);
  const shift = integer(where, `the offset of ${what}`, offset);
  if (typeof term === "number") return { index: term, offset: shift };
  const addends = [...term.coefficients];
  if (addends.length !== 1 || addends[0][1] !== 1)
    throw new RangeError(`${where}: ${what} must be a variable plus a constant`);
  return { index: addends[0][0], offset: integer(where, `the offset of ${what}`, shift + term.constant) };
}

/** `X = Values[Index + offset]`, where the array is indexed from 0. */
export class KElement extends KConstraint {
  constructor(X: KOperand, Values: Iterable<KOperand>, Index: KTerm | number, offset?: number, name?: string);
  /** The same, in the order of Kalis's own constructor. */
  constructor(Values: Iterable<KOperand>, Index: KTerm | number, X: KOperand, offset?: number, name?: string);
  constructor(first: unknown, second: unknown, third: unknown, offset = 0, name = "") {
    const where = labelled("KElement", name);
    const isResultFirst = typeof first === "number" || first instanceof KIntVar;
    const result = operand(where, "X", isResultFirst ? first : third);
    const entries = operands(where, "Values", (isResultFirst ? second : first) as Iterable<KOperand>);
    const subscript = indexOf(where, "Index", isResultFirst ? third : second, offset);
    super(where, [result, subscript.index, ...entries], (model) => ({
      kind: "element",
      subscripts: [subscriptOf(subscript, entries.length, model)],
      entries: idsOf(entries, model),
      result: idOf(result, model),
    }));
  }
}

/** `matrix[I][J]`, indexed from 0. Each index is a variable, or a variable plus a constant. */
export class KEltTerm2D {
  readonly matrix: readonly (readonly number[])[];

  constructor(
    matrix: Iterable<Iterable<number>>,
    readonly I: KTerm | number,
    readonly J: KTerm | number,
  ) {
    this.matrix = rows("KEltTerm2D", "matrix", matrix);
    commonProblem("KEltTerm2D", [indexOf("KEltTerm2D", "I", I, 0).index, indexOf("KEltTerm2D", "J", J, 0).index]);
  }
}

type Matrix = Iterable<Iterable<number>>;
type MatrixArguments = [
  lValues: Matrix,
  I: KTerm | number,
  J: KTerm | number,
  X: KOperand,
  offset1?: number,
  offset2?: number,
  name?: string,
];
type TermArguments = [eltTerm2D: KEltTerm2D, X: KOperand, name?: string];

function isTermForm(args: MatrixArguments | TermArguments): args is TermArguments {
  return args[0] instanceof KEltTerm2D;
}

/** `X = lValues[I + offset1][J + offset2]`, indexed from 0; or `X` equals the term. */
export class KElement2D extends KConstraint {
  constructor(...args: MatrixArguments | TermArguments) {
    const [lValues, I, J, X, offset1 = 0, offset2 = 0, name = ""] = isTermForm(args)
      ? [args[0].matrix, args[0].I, args[0].J, args[1], 0, 0, args[2]]
      : args;
    const where = labelled("KElement2D", name);
    const matrix = rows(where, "lValues", lValues);
    const row = indexOf(where, "I", I, offset1);
    const column = indexOf(where, "J", J, offset2);
    super(where, [operand(where, "X", X), row.index, column.index], (model) => ({
      kind: "element",
      subscripts: [subscriptOf(row, matrix.length, model), subscriptOf(column, matrix.at(0)?.length ?? 0, model)],
      entries: idsOf(matrix.flat(), model),
      result: idOf(X, model),
    }));
  }
}
