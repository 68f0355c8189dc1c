/** The fixed claims on a thread's work, once there is a solution to improve. That of `proof` goes to whichever parts learn best. */
export type Role = Readonly<
  Record<"model" | "activity" | "guided" | "cores" | "neighbourhoods" | "relaxation" | "local" | "proof", number>
>;

const IDLE: Role = { model: 0, activity: 0, guided: 0, cores: 0, neighbourhoods: 0, relaxation: 0, local: 0, proof: 0 };

const ALONE: Role = {
  model: 0.08,
  activity: 0.22,
  guided: 0.2,
  cores: 0.08,
  neighbourhoods: 0.4,
  relaxation: 3.5,
  local: 0.75,
  proof: 2,
};
const PROVER: Role = { ...IDLE, model: 0.1, activity: 0.4, guided: 0.2, cores: 0.1, relaxation: 4, proof: 2 };
const IMPROVER: Role = { ...IDLE, activity: 0.05, guided: 0.2, neighbourhoods: 0.75, local: 1.5, proof: 0.75 };
const BOUNDER: Role = { ...IDLE, activity: 0.3, guided: 0.1, cores: 0.6, proof: 0.5 };
const FOLLOWER: Role = { ...IDLE, model: 0.5, guided: 0.2, neighbourhoods: 0.3 };
/** Dealt out to the threads in turn, each with a seed of its own. */
const TEAM = [PROVER, IMPROVER, BOUNDER, FOLLOWER, IMPROVER, ALONE, IMPROVER, PROVER];

/** With this many variables and literals, a proof is seldom in reach, and a move costs far less than a descent. */
const LARGE_MODEL = 80_000;

export function roleOf(thread: number, threads: number, variables: number): Role {
  const role = threads === 1 ? ALONE : TEAM[thread % TEAM.length];
  return variables < LARGE_MODEL ? role : { ...role, proof: 0, local: 2 * role.local };
}
