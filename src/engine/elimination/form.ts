/** `constant + sum(weights[j] * t[j])`, over integer unknowns `t`. */
export interface Form {
  readonly weights: bigint[];
  constant: bigint;
  /** A bit for each of the given facts that this rests on. */
  sources: bigint;
}

/** The most that a form can be, or undefined for no limit. */
export interface Ceiling {
  readonly value: bigint | undefined;
  readonly sources: bigint;
}

/** What follows from some inequalities: a ceiling for each of the targets, or the sources of a contradiction. */
export type Finding = { readonly ceilings: readonly Ceiling[] } | { readonly contradiction: bigint };

/** A computation that yields the number of `bigint` operations since it last did. */
export type Counted<Result> = Generator<number, Result>;

export function copyOf({ weights, constant, sources }: Form): Form {
  return { weights: [...weights], constant, sources };
}

export function magnitudeOf(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The cost of an operation on numbers of about this size, as a multiple of that on small ones. */
export function costAt(value: bigint): number {
  return 1 + (value.toString(16).length / 32) ** 2;
}
