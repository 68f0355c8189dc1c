import type { Var } from "../../engine/literal.js";

/** The quantity `x + offset`. */
export interface Shifted {
  readonly x: Var;
  readonly offset: number;
}

export function opposite({ x, offset }: Shifted): Shifted {
  return { x: x ^ 1, offset: 0 - offset };
}
