const enum Header {
  /** The counts of solutions ever put and ever taken, modulo 2^32. */
  Put,
  Taken,
  IsFinished,
  Size = 4,
}

/** A queue holds about this many numbers, and at least two solutions. */
const ROOM = 1 << 17;
const WAIT_MS = 1;

/** A power of two, so that the counts can wrap. */
function slotsFor(width: number): number {
  return Math.max(2, ROOM >> (32 - Math.clz32(width)));
}

function bytesFor(width: number): number {
  return 4 * Header.Size + 8 * width * slotsFor(width);
}

/** Carries solutions of `width` values from one helper to the thread that prints, through shared memory and with no lock. */
export class SolutionQueue {
  private readonly header: Int32Array;
  private readonly values: Float64Array;
  private readonly slots: number;

  static allocate(threads: number, width: number): SharedArrayBuffer {
    return new SharedArrayBuffer(threads * bytesFor(width));
  }

  constructor(
    memory: SharedArrayBuffer,
    private readonly width: number,
    thread: number,
  ) {
    const start = thread * bytesFor(width);
    this.slots = slotsFor(width);
    this.header = new Int32Array(memory, start, Header.Size);
    this.values = new Float64Array(memory, start + 4 * Header.Size, width * this.slots);
  }

  /** Whether the helper has put its last solution, and that was taken. */
  get isDrained(): boolean {
    return Atomics.load(this.header, Header.IsFinished) === 1 && this.length === 0;
  }

  get length(): number {
    return (Atomics.load(this.header, Header.Put) - Atomics.load(this.header, Header.Taken)) | 0;
  }

  /** If the queue is full, this waits a moment and returns false. */
  put(solution: Float64Array): boolean {
    const { header } = this;
    if (this.length === this.slots) {
      Atomics.wait(header, Header.Taken, header[Header.Put] - this.slots, WAIT_MS);
      return false;
    }
    this.values.set(solution, this.startOf(header[Header.Put]));
    Atomics.add(header, Header.Put, 1);
    return true;
  }

  /** Call only if there is one. */
  take(): Float64Array {
    const start = this.startOf(this.header[Header.Taken]);
    const solution = this.values.slice(start, start + this.width);
    Atomics.add(this.header, Header.Taken, 1);
    return solution;
  }

  finish(): void {
    Atomics.store(this.header, Header.IsFinished, 1);
  }

  private startOf(count: number): number {
    return (count & (this.slots - 1)) * this.width;
  }
}
