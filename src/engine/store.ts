import { grown } from "./arrays.js";
import { History } from "./history.js";
import { boundOfTruth, FALSE, type Lit, MAX_VALUE, NONE, TRUE, type Var } from "./literal.js";
import { GIVEN, isLiftable, type Reason } from "./reason.js";
import { Trail } from "./trail.js";

/** A longer walk along the events of one variable is left to `History`. */
const SHORT_WALK = 48;
/** A request for room is an estimate, so no more than this is set aside at once. */
const MAX_RESERVED = 2 ** 23;

/** Something that keeps an entry for each signed variable. */
export interface PerVariable {
  growTo(capacity: number): void;
}

/** An inference `variable >= bound` that contradicts `-variable >= opposingBound`. */
export class Clash {
  variable: Var = NONE;
  bound = 0.5;
  opposingBound = 0.5;
  reason: Reason = GIVEN;
  author = NONE;
}

/**
 * The bounds of all variables, and their history.
 *
 * Every literal stands for a bound, `owner >= threshold`. A plain Boolean owns itself. A bound
 * literal belongs to an integer: it is true exactly when that bound holds, and has no events of
 * its own. The bound literals of an integer form a ring through the integer itself, in rising order.
 *
 * A method that narrows a domain returns false if that would empty it, and leaves the facts in `clash`.
 */
export class Store {
  /** The number of signed variables. */
  size = 0;
  lower = new Float64Array(0);
  /** The lower bounds at the last root fixpoint. */
  rootLower = new Float64Array(0);
  /** Per literal: 1 if true, -1 if false, 0 if open. */
  truth = new Int8Array(0);
  /** Per Boolean: the sign bit of the literal that was true last. */
  phase = new Uint8Array(0);
  owner = new Int32Array(0);
  threshold = new Float64Array(0);
  /** The next member of a ring. An integer's own threshold is infinite, which ends every climb. */
  stronger = new Int32Array(0);
  /** Per integer: its weakest bound literal that is not true yet. */
  firstOpen = new Int32Array(0);
  lastEvent = new Int32Array(0);

  /** Literals that became true and whose clauses have not been visited. */
  pending = new Int32Array(0);
  pendingStart = 0;
  pendingEnd = 0;

  readonly trail = new Trail();
  readonly clash = new Clash();
  /** The propagator that is running, or NONE. */
  author = NONE;
  /** A variable that was refused a value past MAX_VALUE. After that, an exhausted search proves nothing. */
  overflowed: Var = NONE;
  /** Counted effort, in rough memory accesses: the solver's deterministic clock. */
  work = 0.5;

  private readonly dependents: PerVariable[] = [];
  private readonly history = new History(this.trail);

  /** Room is made at once for `expectedVariables`, which saves copying as they are added. */
  constructor(expectedVariables = 0) {
    this.grow(256 + 2 * expectedVariables);
    this.newBoolean();
    this.assign(TRUE, GIVEN);
    this.commitRoot();
  }

  register(dependent: PerVariable): void {
    this.dependents.push(dependent);
    dependent.growTo(this.lower.length);
  }

  /** Makes room for so many more variables. While the arrays are short that is nearly free, and later it is a long copy. */
  reserve(variables: number): void {
    const needed = this.size + 2 * Math.min(variables, MAX_RESERVED);
    if (needed > this.lower.length) this.grow(2 * needed);
  }

  newInteger(min: number, max: number): Var {
    const x = this.allocate(min, max);
    for (let side = x; side <= x + 1; side++) {
      this.owner[side] = NONE;
      this.threshold[side] = Infinity;
      this.stronger[side] = this.firstOpen[side] = side;
    }
    return x;
  }

  newBoolean(): Lit {
    const literal = this.allocate(0, 1);
    for (let side = literal; side <= literal + 1; side++) {
      this.owner[side] = side;
      this.threshold[side] = boundOfTruth(side);
    }
    this.phase[literal >> 1] = 1;
    return literal;
  }

  get level(): number {
    return this.trail.levelStarts.size;
  }

  min(x: Var): number {
    return this.lower[x];
  }

  // Subtracting from zero, here and elsewhere, avoids -0, which V8 must box.
  max(x: Var): number {
    return 0 - this.lower[x ^ 1];
  }

  rootMin(x: Var): number {
    return this.rootLower[x];
  }

  rootMax(x: Var): number {
    return 0 - this.rootLower[x ^ 1];
  }

  isFixed(x: Var): boolean {
    return this.lower[x] + this.lower[x ^ 1] === 0;
  }

  isTrue(literal: Lit): boolean {
    return this.truth[literal] > 0;
  }

  isFalse(literal: Lit): boolean {
    return this.truth[literal] < 0;
  }

  isOpen(literal: Lit): boolean {
    return this.truth[literal] === 0;
  }

  isRootTrue(literal: Lit): boolean {
    return this.rootLower[this.owner[literal]] >= this.threshold[literal];
  }

  isInteger(x: Var): boolean {
    return this.owner[x] === NONE;
  }

  isPlainBoolean(x: Var): boolean {
    return this.owner[x] === x;
  }

  /** The lower bound that `x` had when the trail was `position` long. */
  minAt(x: Var, position: number): number {
    let event = this.lastEvent[x];
    if (event < position) return this.lower[x];
    const previous = this.trail.previous;
    for (let steps = 0; previous[event] >= position; steps++)
      event = steps < SHORT_WALK ? previous[event] : this.history.oldest(event, position, -Infinity);
    return this.trail.oldBound[event];
  }

  maxAt(x: Var, position: number): number {
    return 0 - this.minAt(x ^ 1, position);
  }

  wasTrueAt(literal: Lit, position: number): boolean {
    return this.minAt(this.owner[literal], position) >= this.threshold[literal];
  }

  /** The event that first made `x >= bound` hold. The bound must hold now, and not at the root. */
  eventOf(x: Var, bound: number): number {
    const { oldBound, previous } = this.trail;
    let event = this.lastEvent[x];
    for (let steps = 0; oldBound[event] >= bound; steps++) {
      if (steps === SHORT_WALK) return this.history.oldest(event, 0, bound);
      event = previous[event];
    }
    return event;
  }

  /** The level at which a true literal became true. */
  levelOf(literal: Lit): number {
    if (this.isRootTrue(literal)) return 0;
    return this.trail.level[this.eventOf(this.owner[literal], this.threshold[literal])];
  }

  /** The member of a ring before `member`. */
  weaker(member: number): number {
    return this.stronger[member ^ 1] ^ 1;
  }

  /** Whether a ring member is a bound literal with a threshold above `bound`. */
  isAbove(member: number, bound: number): boolean {
    // Asking the negation makes the integer's own entry count as minus infinity.
    return 1 - this.threshold[member ^ 1] > bound;
  }

  setMin(x: Var, bound: number, reason: Reason): boolean {
    return bound <= this.lower[x] || this.raise(x, bound, reason);
  }

  setMax(x: Var, bound: number, reason: Reason): boolean {
    return this.setMin(x ^ 1, 0 - bound, reason);
  }

  assign(literal: Lit, reason: Reason): boolean {
    const truth = this.truth[literal];
    if (truth > 0) return true;
    if (truth < 0) return this.collide(this.owner[literal], this.threshold[literal], reason);
    this.assignOpen(literal, reason);
    return true;
  }

  assignOpen(literal: Lit, reason: Reason): void {
    const owner = this.owner[literal];
    if (owner === literal) this.assignBoolean(literal, reason);
    else this.raiseInteger(owner, this.threshold[literal], reason);
  }

  /** Reports that the reason's premises cannot all hold. */
  fail(reason: Reason): false {
    return this.collide(FALSE, 0, reason);
  }

  openLevel(): void {
    this.trail.levelStarts.push(this.trail.size);
  }

  backtrack(level: number): void {
    const { trail, lower, lastEvent, truth, owner } = this;
    const { variable, oldBound, previous } = trail;
    const start = trail.levelStarts.items[level];
    for (let event = trail.size - 1; event >= start; event--) {
      const x = variable[event];
      lower[x] = oldBound[event];
      lastEvent[x] = previous[event];
      if (owner[x] === x) truth[x] = truth[x ^ 1] = 0;
      else if (previous[event] < start) this.reopenLiterals(x);
    }
    trail.size = start;
    this.history.forget();
    trail.levelStarts.size = level;
    this.pendingStart = this.pendingEnd = 0;
  }

  /** Makes the root's events permanent and forgets them. */
  commitRoot(): void {
    const trail = this.trail;
    for (let event = 0; event < trail.size; event++) {
      const x = trail.variable[event];
      this.rootLower[x] = this.lower[x];
      this.lastEvent[x] = NONE;
    }
    trail.size = 0;
    this.history.forget();
  }

  private raise(x: Var, bound: number, reason: Reason): boolean {
    if (bound + this.lower[x ^ 1] > 0) return this.collide(x, bound, reason);
    if (this.owner[x] === x) this.assignBoolean(x, reason);
    else if (Math.abs(bound) <= MAX_VALUE) this.raiseInteger(x, bound, reason);
    else if (bound > 0) return this.overflow(x, reason);
    return true;
  }

  private assignBoolean(literal: Lit, reason: Reason): void {
    const bound = boundOfTruth(literal);
    this.lastEvent[literal] = this.trail.push(literal, bound - 1, bound, NONE, reason, this.author);
    this.lower[literal] = bound;
    this.markTrue(literal);
  }

  private raiseInteger(x: Var, bound: number, reason: Reason): void {
    this.lastEvent[x] = this.trail.push(x, this.lower[x], bound, this.lastEvent[x], reason, this.author);
    this.lower[x] = bound;
    let literal = this.firstOpen[x];
    for (; this.threshold[literal] <= bound; literal = this.stronger[literal]) this.markTrue(literal);
    this.firstOpen[x] = literal;
  }

  private markTrue(literal: Lit): void {
    this.truth[literal] = 1;
    this.truth[literal ^ 1] = -1;
    this.phase[literal >> 1] = literal & 1;
    this.pending[this.pendingEnd++] = literal;
  }

  private reopenLiterals(x: Var): void {
    const bound = this.lower[x];
    let open = this.firstOpen[x];
    for (let literal = this.weaker(open); this.isAbove(literal, bound); literal = this.weaker(open)) {
      this.truth[literal] = this.truth[literal ^ 1] = 0;
      open = literal;
    }
    this.firstOpen[x] = open;
  }

  /** The gap between the two bounds is slack: it weakens the reason if it can, and otherwise the opposing bound. */
  private collide(x: Var, bound: number, reason: Reason): false {
    const meeting = isLiftable(reason) ? 1 - this.lower[x ^ 1] : Math.min(bound, MAX_VALUE + 1);
    return this.recordClash(x, meeting, 1 - meeting, reason);
  }

  private overflow(x: Var, reason: Reason): false {
    this.overflowed = x;
    return this.recordClash(x, MAX_VALUE + 1, -Infinity, reason);
  }

  private recordClash(x: Var, bound: number, opposingBound: number, reason: Reason): false {
    const clash = this.clash;
    clash.variable = x;
    clash.bound = bound;
    clash.opposingBound = opposingBound;
    clash.reason = reason;
    clash.author = this.author;
    return false;
  }

  private allocate(min: number, max: number): Var {
    const x = this.size;
    if (x === this.lower.length) this.grow(2 * x);
    this.size += 2;
    this.lower[x] = this.rootLower[x] = min + 0;
    this.lower[x + 1] = this.rootLower[x + 1] = 0 - max;
    this.lastEvent[x] = this.lastEvent[x + 1] = NONE;
    return x;
  }

  private grow(capacity: number): void {
    this.lower = grown(this.lower, capacity);
    this.rootLower = grown(this.rootLower, capacity);
    this.truth = grown(this.truth, capacity);
    this.phase = grown(this.phase, capacity / 2);
    this.owner = grown(this.owner, capacity);
    this.threshold = grown(this.threshold, capacity);
    this.stronger = grown(this.stronger, capacity);
    this.firstOpen = grown(this.firstOpen, capacity);
    this.lastEvent = grown(this.lastEvent, capacity);
    this.pending = grown(this.pending, capacity / 2);
    for (const dependent of this.dependents) dependent.growTo(capacity);
  }
}
