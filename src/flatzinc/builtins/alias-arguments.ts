// How an alias makes the arguments of the builtin that it stands for out of its own.
import { type Domain, EMPTY, sizeOf } from "../../model/domain.js";
import { ItemError } from "../errors.js";
import type { Value } from "../values.js";
import { type Builtin, type Call, UNWRITTEN } from "./call.js";

export interface Argument {
  /** The argument of the alias that a fault in this one is blamed on. */
  readonly place: number;
  readonly valueIn: (call: Call) => Value;
}

/** Has a parameter for each argument of the alias. */
export type Rewriting = (...parameters: Argument[]) => Argument[];

/** The builtin that rewrites its arguments for `target`. */
export function forwardingTo(target: Builtin, rewriting: Rewriting | undefined): Builtin {
  if (rewriting === undefined) return target;
  const arity = rewriting.length;
  const args = rewriting(...Array.from({ length: arity }, (_, place) => written(place)));
  const places = args.map(({ place }) => place);
  return [
    arity,
    (call) =>
      call.forward(
        target,
        args.map(({ valueIn }) => valueIn(call)),
        places,
      ),
  ];
}

function written(place: number): Argument {
  return { place, valueIn: (call) => call.args[place] };
}

export function given(value: Value): Argument {
  return { place: UNWRITTEN, valueIn: () => value };
}

export function givenSet(domain: Domain = EMPTY): Argument {
  return given({ kind: "set", domain });
}

export function listOf(...items: Argument[]): Argument {
  return { place: items[0].place, valueIn: (call) => items.map(({ valueIn }) => valueIn(call)) };
}

/** An array of one value, as long as another. */
export function filled({ place }: Argument, value: Value): Argument {
  return { place, valueIn: (call) => call.array(place).map(() => value) };
}

/** The number of rows of a flat table. With no columns the number is lost, and the table is taken to hold. */
export function rowCount(columns: Argument, cells: Argument): Argument {
  const valueIn = (call: Call): number => {
    const width = call.array(columns.place).length;
    return width === 0 ? 1 : Math.floor(call.array(cells.place).length / width);
  };
  return { place: cells.place, valueIn };
}

/** A range of values, given as such or, if it starts at 1, by its end. */
function rangeAt(place: number, call: Call): Domain {
  const domain = typeof call.args[place] === "number" ? [1, call.integer(place)] : call.set(place);
  if (domain.length > 2) throw new ItemError("must be a range");
  return domain;
}

export function firstOf({ place }: Argument): Argument {
  return { place, valueIn: (call) => rangeAt(place, call).at(0) ?? 1 };
}

export function widthOf({ place }: Argument): Argument {
  return { place, valueIn: (call) => sizeOf(rangeAt(place, call)) };
}

export function widthBetween(low: Argument, high: Argument): Argument {
  return { place: high.place, valueIn: (call) => 1 - call.integer(low.place) + call.integer(high.place) };
}
