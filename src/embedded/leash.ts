// The search runs inside a call of MiniZinc's, so its worker cannot take messages. It is stopped through shared memory,
// which also holds it back until each solution is taken. A page that is not isolated has no shared memory. There the
// worker reads a blob now and then, and stops once the blob's address has been revoked.

const enum Slot {
  IsPulled,
  Taken,
}

const BLOB_INTERVAL_MS = 50;

declare const XMLHttpRequest: new () => { open(method: string, url: string, isAsync: false): void; send(): void };

export type LeashEnd = Int32Array | string;

/** The caller's end. */
export class Leash {
  readonly end: LeashEnd =
    typeof SharedArrayBuffer === "function"
      ? new Int32Array(new SharedArrayBuffer(8))
      : URL.createObjectURL(new Blob([]));

  pull(): void {
    if (typeof this.end === "string") URL.revokeObjectURL(this.end);
    else Atomics.store(this.end, Slot.IsPulled, 1);
  }

  noteTaken(): void {
    if (typeof this.end === "string") return;
    Atomics.add(this.end, Slot.Taken, 1);
    Atomics.notify(this.end, Slot.Taken);
  }
}

function canRead(url: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.send();
    return true;
  } catch {
    return false;
  }
}

/** The worker's end, which serves as its signal to stop. */
export class Collar {
  /** False if the page's security policy hides blobs. */
  readonly isAttached: boolean;
  private isRevoked = false;
  private nextRead = 0;
  private sent = 0;

  constructor(private readonly end: LeashEnd) {
    this.isAttached = typeof end !== "string" || canRead(end);
  }

  get aborted(): boolean {
    if (typeof this.end !== "string") return Atomics.load(this.end, Slot.IsPulled) === 1;
    if (this.isAttached && !this.isRevoked && performance.now() >= this.nextRead) {
      this.isRevoked = !canRead(this.end);
      this.nextRead = performance.now() + BLOB_INTERVAL_MS;
    }
    return this.isRevoked;
  }

  /** Call it after sending each solution. */
  waitUntilTaken(): void {
    if (typeof this.end !== "string") Atomics.wait(this.end, Slot.Taken, this.sent++ | 0);
  }
}
