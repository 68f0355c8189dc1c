/** The integers at the head of each thread's part. */
const enum Header {
  /** Odd while the solution is being written, and 0 before the first. */
  Version,
  /** The count of numbers ever written to the ring of clauses, modulo 2^32. */
  Written,
  IsExhausted,
  Size = 4,
}

const RING = 1 << 17;
/** A reader that has fallen this far behind skips ahead, since the writer may be overwriting what it reads. */
const MAX_LAG = RING / 2;

interface Part {
  readonly header: Int32Array;
  readonly ring: Float64Array;
  /** The objective, and then the lower bound of each signed variable. */
  readonly solution: Float64Array;
  read: number;
}

function bytesPerPart(variables: number): number {
  return 4 * Header.Size + 8 * (RING + 1 + variables);
}

/**
 * The memory that threads share. Each writes only to its own part and takes no locks, so one that
 * dies cannot hold the others up. A clause is a list of pairs, variable and lower bound.
 */
export class Noticeboard {
  private readonly parts: Part[];
  private readonly own: Part;

  static allocate(threads: number, variables: number): SharedArrayBuffer {
    return new SharedArrayBuffer(threads * bytesPerPart(variables));
  }

  constructor(
    memory: SharedArrayBuffer,
    readonly variables: number,
    thread: number,
  ) {
    const size = bytesPerPart(variables);
    this.parts = Array.from({ length: memory.byteLength / size }, (_, index) => ({
      header: new Int32Array(memory, index * size, Header.Size),
      ring: new Float64Array(memory, index * size + 4 * Header.Size, RING),
      solution: new Float64Array(memory, index * size + 4 * Header.Size + 8 * RING, 1 + variables),
      read: 0,
    }));
    this.own = this.parts[thread];
  }

  /** Whether some thread has shown that no solution, or no better one, is left. */
  get isExhausted(): boolean {
    return this.parts.some(({ header }) => Atomics.load(header, Header.IsExhausted) === 1);
  }

  postExhausted(): void {
    Atomics.store(this.own.header, Header.IsExhausted, 1);
  }

  postSolution(lower: Float64Array, objective: number): void {
    const { header, solution } = this.own;
    Atomics.add(header, Header.Version, 1);
    solution[0] = objective;
    solution.set(lower.subarray(0, this.variables), 1);
    Atomics.add(header, Header.Version, 1);
  }

  /** The best solution whose objective is below `limit`, and which thread found it. */
  readSolutionBelow(limit: number): { lower: Float64Array; objective: number; thread: number } | undefined {
    let best: ReturnType<Noticeboard["readSolutionBelow"]>;
    for (const [thread, { header, solution }] of this.parts.entries()) {
      const version = Atomics.load(header, Header.Version);
      if (version === 0 || version % 2 === 1 || solution[0] >= (best?.objective ?? limit)) continue;
      const copy = solution.slice();
      if (Atomics.load(header, Header.Version) === version)
        best = { lower: copy.subarray(1), objective: copy[0], thread };
    }
    return best;
  }

  postClause(pairs: Float64Array, length: number): void {
    const { header, ring } = this.own;
    const start = header[Header.Written];
    ring[start & (RING - 1)] = length;
    for (let place = 0; place < length; place++) ring[(start + 1 + place) & (RING - 1)] = pairs[place];
    Atomics.store(header, Header.Written, start + 1 + length);
  }

  /** Copies each new clause of the other threads into `pairs`, and calls `receive` with its length. */
  readClauses(pairs: Float64Array, receive: (length: number) => void): void {
    for (const part of this.parts) {
      const end = Atomics.load(part.header, Header.Written);
      while (part !== this.own && part.read !== end) {
        const length = Math.min(part.ring[part.read & (RING - 1)], pairs.length);
        for (let place = 0; place < length; place++) pairs[place] = part.ring[(part.read + 1 + place) & (RING - 1)];
        const isIntact = ((Atomics.load(part.header, Header.Written) - part.read) | 0) <= MAX_LAG;
        part.read = isIntact ? (part.read + 1 + length) | 0 : end;
        if (isIntact) receive(length);
      }
    }
  }
}
