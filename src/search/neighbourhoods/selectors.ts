import type { Selection, Selector } from "./neighbourhood.js";

const MAX_SEGMENTS = 3;

export const atRandom: Selector = (selection, count) => {
  const { order, size, context } = selection;
  for (let rank = 0; rank < count; rank++) {
    const other = rank + context.random.below(size - rank);
    const place = order[other];
    order[other] = order[rank];
    selection.free((order[rank] = place));
  }
};

/** Frees a few runs of places, each following `next` from a random start. */
function freeRuns(selection: Selection, count: number, next: (place: number) => number): void {
  const { random } = selection.context;
  const runs = 1 + random.below(MAX_SEGMENTS);
  for (let run = 0; run < runs; run++) {
    let place = random.below(selection.size);
    for (let step = 0; step < count / runs; step++, place = next(place)) selection.free(place);
  }
}

/** Neighbours in the model's own order. */
export const segments: Selector = (selection, count) => {
  freeRuns(selection, count, (place) => (place + 1) % selection.size);
};

/** Neighbours on a tour. The variable at a place, plus its offset, is the place that follows. */
export function tourSegments(offsets: readonly number[]): Selector {
  return (selection, count) => {
    const { random } = selection.context;
    freeRuns(selection, count, (place) => {
      const next = selection.valueAt(place) + offsets[place];
      return next === place ? random.below(selection.size) : next;
    });
  };
}

/** Variables with close values: the tasks of one time window, say. */
export const valueWindow: Selector = (selection, count) => {
  const { order, size, context } = selection;
  order.sort((a, b) => selection.valueAt(a) - selection.valueAt(b));
  const start = Math.min(Math.max(context.random.below(size + count) - count, 0), size - count);
  for (let rank = start; rank < start + count; rank++) selection.free(order[rank]);
};

/** Variables with the same few values: the items of some bins, say. */
export const valueClasses: Selector = (selection, count) => {
  const { order, size } = selection;
  const values = new Set<number>();
  let candidates = 0;
  for (let rank = 0; rank < size && (candidates < count || values.size < 2); rank++) {
    const value = selection.valueAt(order[rank]);
    if (values.has(value)) continue;
    values.add(value);
    for (let place = 0; place < size; place++) if (selection.valueAt(place) === value) candidates++;
    selection.context.engine.store.work += size >> 1;
  }
  for (let rank = 0; rank < size && selection.freed.size < count; rank++) {
    if (values.has(selection.valueAt(order[rank]))) selection.free(order[rank]);
  }
};
