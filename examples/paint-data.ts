// Five batches of paint share a blender, which is cleaned after each.
// Data: "Applications of optimization with Xpress-MP", section 7.5.

export const blending = [40, 35, 45, 32, 50];

/** From the batch of the row to the batch of the column. */
export const cleaning = [
  [0, 11, 7, 13, 11],
  [5, 0, 13, 15, 15],
  [13, 15, 0, 23, 11],
  [9, 13, 5, 0, 3],
  [3, 7, 7, 7, 0],
];

/** The batches from the first on, numbered from 1, given the successor of each, numbered from 0. */
export function orderOf(successors: number[]): string {
  const order = [0];
  while (order.length < successors.length) order.push(successors[order[order.length - 1]]);
  return order.map((batch) => batch + 1).join(" ");
}
