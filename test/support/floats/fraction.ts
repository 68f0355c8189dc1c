const abs = (value: bigint) => (value < 0n ? -value : value);
const divisorOf = (a: bigint, b: bigint): bigint => (b === 0n ? abs(a) : divisorOf(b, a % b));

/** An exact rational number. */
export class Fraction {
  readonly top: bigint;
  readonly bottom: bigint;

  constructor(top: bigint | number, bottom: bigint | number = 1) {
    const divisor = divisorOf(BigInt(top), BigInt(bottom)) * (bottom < 0 ? -1n : 1n);
    this.top = BigInt(top) / divisor;
    this.bottom = BigInt(bottom) / divisor;
  }

  get sign() {
    return Math.sign(Number(this.top));
  }

  get value() {
    return Number(this.top) / Number(this.bottom);
  }

  get floor() {
    return Number((this.top - (((this.top % this.bottom) + this.bottom) % this.bottom)) / this.bottom);
  }

  get negated() {
    return new Fraction(-this.top, this.bottom);
  }

  plus(other: Fraction) {
    return new Fraction(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom);
  }

  minus(other: Fraction) {
    return this.plus(other.negated);
  }

  times(other: Fraction) {
    return new Fraction(this.top * other.top, this.bottom * other.bottom);
  }

  over(other: Fraction) {
    return new Fraction(this.top * other.bottom, this.bottom * other.top);
  }
}
