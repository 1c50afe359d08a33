/** Complex numbers for the transfer matrices. The libraries check their arguments on every call, and are too slow for a plot that follows a drag. */
export class Complex {
  // Only declared: a field that starts as undefined would be boxed ever after.
  declare readonly re: number;
  declare readonly im: number;

  constructor(re: number, im: number) {
    this.re = re;
    this.im = im;
  }

  /** The square of its size. */
  get norm(): number {
    return this.re * this.re + this.im * this.im;
  }

  add({ re, im }: Complex): Complex {
    return new Complex(this.re + re, this.im + im);
  }

  sub({ re, im }: Complex): Complex {
    return new Complex(this.re - re, this.im - im);
  }

  mul({ re, im }: Complex): Complex {
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re);
  }

  div({ re, im, norm }: Complex): Complex {
    return new Complex((this.re * re + this.im * im) / norm, (this.im * re - this.re * im) / norm);
  }

  scale(factor: number): Complex {
    return new Complex(this.re * factor, this.im * factor);
  }

  /** The root with a positive real part. */
  sqrt(): Complex {
    const size = Math.sqrt(this.norm);
    const larger = Math.sqrt((size + Math.abs(this.re)) / 2);
    const smaller = Math.abs(this.im) / (2 * larger || 1);
    const sign = this.im < 0 ? -1 : 1;
    return this.re >= 0 ? new Complex(larger, sign * smaller) : new Complex(smaller, sign * larger);
  }
}

export const ONE = new Complex(1, 0);
export const ZERO = new Complex(0, 0);
