import type { Lit } from "./literal.js";

/** Why a bound was raised: a cause in the low bits, and a payload whose meaning depends on the cause. */
export type Reason = number;

export const enum Cause {
  /** A decision, or a fact at the root. */
  Given,
  /** One true literal, which is the payload. */
  Literal,
  /** A clause; the payload is its place in the arena. */
  Clause,
  /** Bounds written down with the inference; the payload is their place in `Premises`. */
  Stored,
  /** A value lies below its variable's bound; the payload is its slot in `ValueLiterals`. */
  ValueExcluded,
  /** Both bounds have reached a value; the payload is its slot. */
  ValueReached,
  /** A difference cannot hold, so its guard is false; the payload is the edge. */
  DifferenceViolated,
  /** A bound passed over removed values; the payload is the first one's slot. */
  ValuesSkipped,
  /** A difference pushed a bound; the payload is the edge. */
  Difference,
  /** The propagator will explain on request; the payload is a tag of its choice. */
  Lazy,
}

const CAUSE_BITS = 4;
const CAUSE_MASK = 15;

/** Payloads lie below this. */
export const PAYLOAD_LIMIT = 268435456;

export const GIVEN = 0;

export function reasonOf(cause: Cause, payload: number): Reason {
  return (payload << CAUSE_BITS) | cause;
}

export function causeOf(reason: Reason): Cause {
  return reason & CAUSE_MASK;
}

export function payloadOf(reason: Reason): number {
  return reason >>> CAUSE_BITS;
}

export function byLiteral(literal: Lit): Reason {
  return reasonOf(Cause.Literal, literal);
}

export function lazily(tag: number): Reason {
  return reasonOf(Cause.Lazy, tag);
}

/** Whether the explanation gets weaker when a weaker bound is asked for. */
export function isLiftable(reason: Reason): boolean {
  return causeOf(reason) >= Cause.ValuesSkipped;
}
