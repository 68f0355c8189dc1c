import type { Literal, VarId } from "../model/constraint.js";
import { appendRange, type Domain, valuesOf } from "../model/domain.js";
import type { Model } from "../model/model.js";
import { cellOf } from "../model/real-grid.js";
import { ItemError } from "./errors.js";
import { checkUniverse, exactDomain, exactInteger } from "./limits.js";
import { describe, isArray, tagged, type Value } from "./values.js";

/** For each value that a set may hold, in rising order, the literal that says it does. */
export type Members = ReadonlyMap<number, Literal>;

function mismatch(expected: string, value: Value): ItemError {
  return new ItemError(`expected ${expected}, found ${describe(value)}`);
}

/** The compiler leaves zero out of a domain by ending it at the next float. */
function cellOfEnd(end: number): number {
  return cellOf(end) || Math.sign(end) + 0;
}

/** The cells that a union of closed intervals touches. The intervals are given by their ends. */
export function cellsOf(ends: readonly number[]): Domain {
  const intervals = Array.from({ length: ends.length >> 1 }, (_, place) => [ends[2 * place], ends[2 * place + 1]]);
  const cells: number[] = [];
  for (const [low, high] of intervals.sort((a, b) => a[0] - b[0]))
    if (low <= high) appendRange(cells, cellOfEnd(low), cellOfEnd(high));
  return cells;
}

/** Long arrays are usually named and used many times, so their conversions are kept. */
const MIN_CACHED_LENGTH = 16;

/** Turns values into the model's terms, or says why they do not fit. */
export class Converter {
  private readonly converted = new WeakMap<readonly Value[], readonly VarId[]>();

  private readonly realConstants = new Map<number, VarId>();

  constructor(readonly model: Model) {}

  array(value: Value): readonly Value[] {
    if (isArray(value)) return value;
    throw mismatch("an array", value);
  }

  integer(value: Value): number {
    if (typeof value === "number") return exactInteger(value);
    if (typeof value === "boolean") return Number(value);
    throw mismatch("an integer constant", value);
  }

  integers(value: Value): readonly number[] {
    const items = this.array(value);
    // A short list is copied, since the parser's array has room to spare.
    return items.length >= MIN_CACHED_LENGTH && items.every(Number.isSafeInteger)
      ? (items as readonly number[])
      : items.map((item) => this.integer(item));
  }

  float(value: Value): number {
    const float = tagged(value);
    const real = typeof value === "number" ? value : float?.kind === "float" ? float.value : undefined;
    if (real === undefined) throw mismatch("a float constant", value);
    if (!Number.isFinite(real)) throw new ItemError("a float constant must be finite");
    return real;
  }

  /** A float variable or constant. */
  real(value: Value): VarId {
    const variable = tagged(value);
    if (variable?.kind === "floatVar") return variable.id;
    if (typeof value !== "number" && variable?.kind !== "float") throw mismatch("a float", value);
    const cell = cellOf(this.float(value));
    const constant = this.realConstants.get(cell) ?? this.model.addReal([cell, cell]);
    this.realConstants.set(cell, constant);
    return constant;
  }

  set(value: Value): Domain {
    const set = tagged(value);
    if (set?.kind === "set") return exactDomain(set.domain);
    throw mismatch("a constant set of integers", value);
  }

  /** An integer variable or constant. A Boolean counts as 0 or 1. */
  variable(value: Value): VarId {
    const variable = tagged(value);
    if (variable?.kind === "intVar" || variable?.kind === "boolVar") return variable.id;
    if (typeof value !== "object") return this.model.constant(this.integer(value));
    throw mismatch("an integer", value);
  }

  /** A float, an integer or a Boolean, whichever it is. */
  quantity(value: Value): VarId {
    return tagged(value)?.kind.startsWith("float") ? this.real(value) : this.variable(value);
  }

  variables(value: Value): readonly VarId[] {
    const items = this.array(value);
    if (items.length < MIN_CACHED_LENGTH) return items.map((item) => this.variable(item));
    const variables = this.converted.get(items) ?? items.map((item) => this.variable(item));
    this.converted.set(items, variables);
    return variables;
  }

  boolean(value: Value): VarId {
    const variable = tagged(value);
    if (variable?.kind === "boolVar") return variable.id;
    if (typeof value === "boolean") return this.model.constant(Number(value));
    throw mismatch("a Boolean", value);
  }

  booleans(value: Value): VarId[] {
    return this.array(value).map((item) => this.boolean(item));
  }

  members(value: Value): Members {
    const set = tagged(value);
    if (set?.kind === "setVar") return set.members;
    if (set?.kind !== "set") throw mismatch("a set", value);
    return new Map(valuesOf(checkUniverse(exactDomain(set.domain))).map((member) => [member, this.model.constant(1)]));
  }
}
