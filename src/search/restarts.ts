/** The number of failures that episode 0, 1, 2 and so on may have. */
export type RestartSchedule = (episode: number) => number;

export const NEVER: RestartSchedule = () => Infinity;

/** 1, 1, 2, 1, 1, 2, 4, ... times the scale (Luby, Sinclair and Zuckerman, 1993). */
export function luby(scale: number): RestartSchedule {
  return (episode) => {
    let term = episode + 1;
    while ((term & (term + 1)) !== 0) term -= (1 << (31 - Math.clz32(term))) - 1;
    return (scale * (term + 1)) / 2;
  };
}
