import type { Filtering, Constraint, VarId } from "../../model/constraint.js";
import type { Domain } from "../../model/domain.js";
import type { Model } from "../../model/model.js";
import type { Converter, Members } from "../converter.js";
import { ItemError } from "../errors.js";
import { tagged, type Value } from "../values.js";

const FILTERINGS = new Map<string, Filtering>([
  ["val", "value"],
  ["value_propagation", "value"],
  ["bounds", "bounds"],
  ["bounds_propagation", "bounds"],
  ["domain", "domain"],
  ["domain_propagation", "domain"],
  ["kalis_forward_checking", "value"],
  ["kalis_bound_consistency", "bounds"],
  ["kalis_generalized_arc_consistency", "domain"],
  ["kalis_arc_consistency", "pairs"],
  ["kalis_ac3", "ac3"],
  ["kalis_ac2001", "ac2001"],
  ["kalis_using_gcc", "cardinality"],
]);

/** The place of an argument that an alias supplies, and the item does not show. */
export const UNWRITTEN = -1;

/** The arguments of one constraint item, read by place. */
export class Call {
  /** The place in the item of the argument that is being converted, for messages. */
  reading = UNWRITTEN;
  readonly model: Model;

  constructor(
    private readonly converter: Converter,
    readonly args: readonly Value[],
    readonly annotations: readonly Value[],
    private readonly placesInItem?: readonly number[],
  ) {
    this.model = converter.model;
  }

  /** What another builtin means by `args`, which come from these `places` of the call. */
  forward([, meaning]: Builtin, args: readonly Value[], places: readonly number[]): Constraint {
    const forwarded = new Call(this.converter, args, this.annotations, places);
    try {
      return meaning(forwarded);
    } finally {
      this.reading = forwarded.reading;
    }
  }

  array(place: number): readonly Value[] {
    return this.converter.array(this.at(place));
  }

  integer(place: number): number {
    return this.converter.integer(this.at(place));
  }

  integers(place: number): readonly number[] {
    return this.converter.integers(this.at(place));
  }

  float(place: number): number {
    return this.converter.float(this.at(place));
  }

  floats(place: number): number[] {
    return this.array(place).map((item) => this.converter.float(item));
  }

  real(place: number): VarId {
    return this.converter.real(this.at(place));
  }

  reals(place: number): VarId[] {
    return this.array(place).map((item) => this.converter.real(item));
  }

  set(place: number): Domain {
    return this.converter.set(this.at(place));
  }

  constantSets(place: number): Domain[] {
    return this.array(place).map((item) => this.converter.set(item));
  }

  variable(place: number): VarId {
    return this.converter.variable(this.at(place));
  }

  variables(place: number): readonly VarId[] {
    return this.converter.variables(this.at(place));
  }

  boolean(place: number): VarId {
    return this.converter.boolean(this.at(place));
  }

  booleans(place: number): VarId[] {
    return this.converter.booleans(this.at(place));
  }

  members(place: number): Members {
    return this.converter.members(this.at(place));
  }

  sets(place: number): Members[] {
    return this.array(place).map((item) => this.converter.members(item));
  }

  /** Refuses the call unless the arrays at these places are equally long. */
  requireSameLength(...places: number[]): void {
    const lengths = places.map((place) => this.array(place).length);
    const odd = lengths.findIndex((length) => length !== lengths[0]);
    if (odd < 0) return;
    this.reading = this.placeInItem(places[odd]);
    throw new ItemError(
      `has ${lengths[odd]} elements, but argument ${this.placeInItem(places[0]) + 1} has ${lengths[0]}`,
    );
  }

  /** Cuts the flat array at `place` into `count` rows of `width`. */
  rows(place: number, count: number, width: number): number[][] {
    const cells = this.integers(place);
    if (count < 0 || width < 0 || cells.length !== count * width || count > Math.max(cells.length, 1)) {
      throw new ItemError(`has ${cells.length} elements, which do not make ${count} rows of ${width}`);
    }
    return Array.from({ length: count }, (_, row) => cells.slice(row * width, (row + 1) * width));
  }

  filtering(): Filtering | undefined {
    for (const value of this.annotations) {
      const annotation = tagged(value);
      if (annotation?.kind === "annotation" && FILTERINGS.has(annotation.name)) return FILTERINGS.get(annotation.name);
    }
    return undefined;
  }

  private at(place: number): Value {
    this.reading = this.placeInItem(place);
    return this.args[place];
  }

  private placeInItem(place: number): number {
    return this.placesInItem?.[place] ?? place;
  }
}

/** A predicate of FlatZinc: its number of arguments and what it means. */
export type Form<Result> = readonly [arity: number, meaning: (call: Call) => Result];
export type Builtin = Form<Constraint>;

/** Every builtin also has `_reif` and `_imp` forms, with a Boolean as one more argument. */
export type Builtins = Readonly<Record<string, Builtin>>;
