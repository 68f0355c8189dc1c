import type { Var } from "../../engine/literal.js";
import type { Linear } from "../../model/constraint.js";
import type { VariableMap } from "../variable-map.js";

/** `sum(weights[i] * variables[i])` beside a constant, over distinct open variables with positive weights. */
export interface Sum<Weight = number> {
  readonly variables: readonly Var[];
  readonly weights: readonly Weight[];
  readonly constant: Weight;
}

/** Above this many terms, a map finds repeated variables faster than a scan. */
const MAX_SCANNED = 16;

/** Restates a linear constraint over the engine's variables, unless a double would be rounded in doing so. */
export function sumOf({ coefficients, variables: ids, constant }: Linear, map: VariableMap): Sum | undefined {
  const variables: Var[] = [];
  const weights: number[] = [];
  const places = ids.length > MAX_SCANNED ? new Map<Var, number>() : undefined;
  let remainder = constant;
  let magnitude = Math.abs(constant);
  for (let term = 0; term < ids.length; term++) {
    const view = map.isFixed(ids[term]) ? undefined : map.view(ids[term]);
    const shift = coefficients[term] * (view ? view.offset : map.min(ids[term]));
    remainder -= shift;
    magnitude += Math.abs(shift);
    if (view === undefined) continue;
    const x = view.x & ~1;
    const weight = coefficients[term] * (view.x & 1 ? -view.scale : view.scale);
    magnitude += Math.abs(weight);
    const place = places ? (places.get(x) ?? -1) : variables.indexOf(x);
    if (place >= 0) {
      weights[place] += weight;
    } else {
      places?.set(x, variables.length);
      variables.push(x);
      weights.push(weight);
    }
  }
  if (magnitude >= Number.MAX_SAFE_INTEGER) return undefined;
  let kept = 0;
  for (let term = 0; term < variables.length; term++) {
    if (weights[term] === 0) continue;
    variables[kept] = variables[term] ^ Number(weights[term] < 0);
    weights[kept++] = Math.abs(weights[term]);
  }
  if (kept < variables.length) variables.length = weights.length = kept;
  return { variables, weights, constant: remainder };
}

/** The same restatement in exact arithmetic. */
export function wideSumOf({ coefficients, variables: ids, constant }: Linear, map: VariableMap): Sum<bigint> {
  const weightOf = new Map<Var, bigint>();
  let remainder = BigInt(constant);
  ids.forEach((id, term) => {
    const { x, scale, offset } = map.view(id);
    const coefficient = BigInt(coefficients[term]);
    remainder -= coefficient * BigInt(offset);
    weightOf.set(x & ~1, (weightOf.get(x & ~1) ?? 0n) + coefficient * BigInt(x & 1 ? -scale : scale));
  });
  const terms = [...weightOf].filter(([, weight]) => weight !== 0n);
  return {
    variables: terms.map(([x, weight]) => x ^ Number(weight < 0n)),
    weights: terms.map(([, weight]) => (weight < 0n ? -weight : weight)),
    constant: remainder,
  };
}

export function opposites(variables: readonly Var[]): Var[] {
  return variables.map((x) => x ^ 1);
}
