import { beats, type Result } from "../result.js";

export interface Contradiction {
  readonly sentence: string;
  /** The other side's solution passed its check, so the fault is on this side. */
  readonly isProved: boolean;
}

function conflict(claimant: Result, witness: Result): string | undefined {
  if (witness.steps.length === 0 || witness.check === "failed") return undefined;
  if (claimant.claim === "unsatisfiable") return `it says unsatisfiable, but ${witness.solver} has a solution`;
  const [claimed, found] = [claimant, witness].map(({ steps }) => steps.at(-1)?.objective);
  if (claimant.claim === "optimal" && beats(claimant.method, found, claimed))
    return `it calls ${String(claimed)} optimal, but ${witness.solver} has ${String(found)}`;
  if (claimant.claim === "unbounded" && witness.claim === "optimal")
    return `it says unbounded, but ${witness.solver} calls ${String(found)} optimal`;
  return undefined;
}

/** How the other results on the same instance speak against this one's proof, if they do. */
export function contradictionOf(claimant: Result, others: readonly Result[]): Contradiction | undefined {
  const found = others.flatMap((witness) => {
    const sentence = conflict(claimant, witness);
    // A checked solution does not show that an objective has a bound.
    return sentence === undefined
      ? []
      : [{ sentence, isProved: witness.check === "passed" && claimant.claim !== "unbounded" }];
  });
  return found.find(({ isProved }) => isProved) ?? found.at(0);
}
