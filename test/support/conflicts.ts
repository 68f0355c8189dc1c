/**
 * The truth about conflicts, by brute force. `patterns` has, for each assignment, a bit for each constraint that it
 * satisfies. Sets of constraints are sorted lists of their places.
 */
export function truthAbout(patterns: Iterable<number>, count: number) {
  const distinct = [...new Set(patterns)];
  const places = [...Array(count).keys()];
  const holds = (set: number) => distinct.some((pattern) => (pattern & set) === set);
  const membersOf = (set: number) => places.filter((place) => set & (1 << place));
  const conflicts = [...Array(1 << count).keys()]
    .filter((set) => !holds(set) && membersOf(set).every((place) => holds(set ^ (1 << place))))
    .map(membersOf);
  const fewestDropped = Math.min(...distinct.map((pattern) => count - membersOf(pattern).length));
  return { conflicts, fewestDropped };
}
