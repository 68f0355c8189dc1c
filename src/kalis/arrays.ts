import { noMore, show } from "../solver/arguments.js";
import { count, instance, labelled, listOf, nameOf, place } from "./arguments.js";
import { KList } from "./data.js";
import { KProblem, problemOf } from "./problem.js";
import { type KTerm, operand } from "./term.js";
import { KBoolVar, KFloatVar, KIntVar, type KVariable } from "./variables.js";

/** Makes a variable of one type, given what follows its name. */
interface VariableType<V extends KVariable> {
  readonly className: string;
  readonly boundCount: number;
  readonly make: (problem: KProblem, name: string, bounds: readonly unknown[]) => V;
  readonly check: (where: string, what: string, item: unknown) => V;
}

/** A term is accepted through a new variable that equals it. */
function integerVariable(where: string, what: string, item: unknown): KIntVar {
  if (item instanceof KIntVar) return item;
  const term = operand(where, what, item);
  if (typeof term === "number" || term.problem === undefined)
    throw new TypeError(`${where}: ${what} must be a KIntVar or a term on variables, not ${show(item)}`);
  const variable = new KIntVar(term.problem, term.toString(), -Infinity, Infinity);
  term.problem.statement.background.push(variable.eq(term));
  return variable;
}

const INTEGERS: VariableType<KIntVar> = {
  className: "KIntVar",
  boundCount: 2,
  make: (problem, name, bounds) => new KIntVar(problem, name, ...(bounds as number[])),
  check: integerVariable,
};

const BOOLEANS: VariableType<KBoolVar> = {
  className: "KBoolVar",
  boundCount: 0,
  make: (problem, name) => new KBoolVar(problem, name),
  check: (where, what, item) => instance(where, what, KBoolVar, "KBoolVar", item),
};

const FLOATS: VariableType<KFloatVar> = {
  className: "KFloatVar",
  boundCount: 2,
  make: (problem, name, bounds) => new KFloatVar(problem, name, ...(bounds as [number, number])),
  check: (where, what, item) => instance(where, what, KFloatVar, "KFloatVar", item),
};

/** Splits the arguments that follow the sizes. */
function boundsAndName(className: string, boundCount: number, args: readonly unknown[]): [unknown[], string, string] {
  const name = nameOf(className, args[boundCount]);
  const where = labelled(className, name);
  noMore(where, args.slice(boundCount + 1));
  return [args.slice(0, boundCount), name, where];
}

/** The variables that the arguments of an array's constructor stand for. */
function variablesOf<V extends KVariable>(type: VariableType<V>, [source = [], ...rest]: readonly unknown[]): V[] {
  const className = `${type.className}Array`;
  if (!(source instanceof KProblem)) {
    noMore(className, rest);
    return listOf(type.check, className, "variables", source);
  }
  const [size = 0, ...others] = rest;
  const [bounds, name, where] = boundsAndName(className, type.boundCount, others);
  const length = count(where, "count", size);
  return source.statement.declareAsOne(name, () =>
    Array.from({ length }, (_, index) => type.make(source, `${name}[${index}]`, bounds)),
  );
}

function rowsOf<V extends KVariable>(
  type: VariableType<V>,
  [source, rows, columns, ...rest]: readonly unknown[],
): V[][] {
  const [bounds, name, where] = boundsAndName(`${type.className}Matrix`, type.boundCount, rest);
  const [problem, height, width] = [
    problemOf(where, source),
    count(where, "rows", rows),
    count(where, "columns", columns),
  ];
  return problem.statement.declareAsOne(name, () =>
    Array.from({ length: height }, (_, row) =>
      Array.from({ length: width }, (_, column) => type.make(problem, `${name}[${row}][${column}]`, bounds)),
    ),
  );
}

/** An array of integer variables. */
export class KIntVarArray extends KList<KIntVar> {
  /** `count` new variables with the values from `min` to `max`, named `name[0]` and so on. */
  constructor(problem: KProblem, count: number, min: number, max: number, name?: string);
  /** Variables that exist already. Another term gets a new variable that equals it. */
  constructor(variables?: Iterable<KTerm>);
  constructor(...args: unknown[]) {
    super(variablesOf(INTEGERS, args));
  }

  /** Appends a variable, or a new one that equals a term. */
  override add(item: KTerm, ...extra: []): this {
    return super.add(this.checked(item), ...extra);
  }

  /** @internal */
  protected checked(item: unknown): KIntVar {
    return INTEGERS.check("KIntVarArray", "the item", item);
  }
}

/** An array of Boolean variables. */
export class KBoolVarArray extends KList<KBoolVar> {
  /** `count` new variables, named `name[0]` and so on. */
  constructor(problem: KProblem, count: number, name?: string);
  /** Variables that exist already. */
  constructor(variables?: Iterable<KBoolVar>);
  constructor(...args: unknown[]) {
    super(variablesOf(BOOLEANS, args));
  }

  /** @internal */
  protected checked(item: unknown): KBoolVar {
    return BOOLEANS.check("KBoolVarArray", "the item", item);
  }
}

/** An array of float variables. */
export class KFloatVarArray extends KList<KFloatVar> {
  /** `count` new variables with the values from `min` to `max`, named `name[0]` and so on. */
  constructor(problem: KProblem, count: number, min: number, max: number, name?: string);
  /** Variables that exist already. */
  constructor(variables?: Iterable<KFloatVar>);
  constructor(...args: unknown[]) {
    super(variablesOf(FLOATS, args));
  }

  /** @internal */
  protected checked(item: unknown): KFloatVar {
    return FLOATS.check("KFloatVarArray", "the item", item);
  }
}

/** New variables as an array of rows, named `name[0][0]` and so on. */
export abstract class KVarMatrix<V extends KVariable> extends Array<V[]> {
  /** @internal */
  constructor(rows: readonly V[][]) {
    super();
    for (const row of rows) this.push([...row]);
  }

  /** @internal */
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  /** The variable in a row and a column, which must exist. */
  get(row: number, column: number, ...extra: []): V {
    noMore("get", extra);
    const variables = this[place("get", "the row", row, this.length)];
    return variables[place("get", "the column", column, variables.length)];
  }

  /** The variables of one column. */
  column(index: number, ...extra: []): V[] {
    noMore("column", extra);
    return this.map((row) => row[place("column", "the index", index, row.length)]);
  }

  /** All the columns. */
  columns(...extra: []): V[][] {
    noMore("columns", extra);
    return (this.at(0) ?? []).map((_, index) => this.column(index));
  }
}

/** A matrix of new integer variables with the values from `min` to `max`. */
export class KIntVarMatrix extends KVarMatrix<KIntVar> {
  constructor(...args: [problem: KProblem, rows: number, columns: number, min: number, max: number, name?: string]) {
    super(rowsOf(INTEGERS, args));
  }
}

/** A matrix of new Boolean variables. */
export class KBoolVarMatrix extends KVarMatrix<KBoolVar> {
  constructor(...args: [problem: KProblem, rows: number, columns: number, name?: string]) {
    super(rowsOf(BOOLEANS, args));
  }
}

/** A matrix of new float variables with the values from `min` to `max`. */
export class KFloatVarMatrix extends KVarMatrix<KFloatVar> {
  constructor(...args: [problem: KProblem, rows: number, columns: number, min: number, max: number, name?: string]) {
    super(rowsOf(FLOATS, args));
  }
}
