/** Elementary functions, built from the graph's few operations. Each is good to a few parts in ten million. */
import { WindwireError } from "../base/error.ts";
import { operate, signal, type Signal, type Value } from "./signal.ts";

/** c0 + c1 x + c2 x² + ... */
export function polynomial(x: Value, coefficients: readonly Value[]): Signal {
  return coefficients.map(signal).reduceRight((higher, coefficient) => higher.mul(x).add(coefficient));
}

function series(terms: number, term: (k: number) => number): number[] {
  return Array.from({ length: terms }, (_, k) => term(k));
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

function exactIfConstant(value: Value, exact: (x: number) => number, build: (x: Signal) => Signal): Signal {
  const x = signal(value);
  return x.constant === undefined ? build(x) : signal(exact(x.constant));
}

/** 2 to the power of `value`. */
export function exp2(value: Value): Signal {
  return exactIfConstant(
    value,
    (x) => 2 ** x,
    (unbounded) => {
      const x = unbounded.clamp(-100, 100);
      const whole = x.add(0.5).floor();
      const taylor = series(7, (k) => Math.LN2 ** k / factorial(k));
      return polynomial(x.sub(whole), taylor).mul(operate("powerOfTwo", whole));
    },
  );
}

/** The logarithm to base 2. */
export function log2(value: Value): Signal {
  return exactIfConstant(value, Math.log2, (unbounded) => {
    const x = unbounded.clamp(1e-30, 1e30);
    const whole = operate("exponent", x.mul(Math.SQRT2));
    const mantissa = x.mul(operate("powerOfTwo", whole.neg()));
    // ln m = 2 artanh((m - 1) / (m + 1))
    const ratio = mantissa.sub(1).div(mantissa.add(1));
    const artanh = series(5, (k) => (2 * Math.LOG2E) / (2 * k + 1));
    return polynomial(ratio.square(), artanh).mul(ratio).add(whole);
  });
}

/** e to the power of `value`. */
export function exp(value: Value): Signal {
  return exp2(signal(value).mul(Math.LOG2E));
}

/** `base`, which must not be negative, to the power `exponent`. */
export function pow(base: Value, exponent: Value): Signal {
  return exp2(log2(base).mul(exponent));
}

/** The amplitude ratio of a level in decibels. */
export function fromDecibels(level: Value): Signal {
  return pow(10, signal(level).div(20));
}

/** The sine of an angle. */
export function sin(radians: Value): Signal {
  return exactIfConstant(radians, Math.sin, (x) => {
    const turns = x.mul(0.5 / Math.PI);
    const wrapped = turns.sub(turns.add(0.5).floor());
    const folded = wrapped.min(signal(0.5).sub(wrapped)).max(signal(-0.5).sub(wrapped));
    const taylor = series(6, (k) => ((-1) ** k * (2 * Math.PI) ** (2 * k + 1)) / factorial(2 * k + 1));
    return polynomial(folded.square(), taylor).mul(folded);
  });
}

/** The cosine of an angle. */
export function cos(radians: Value): Signal {
  return sin(signal(radians).add(Math.PI / 2));
}

/** The tangent of an angle. */
export function tan(radians: Value): Signal {
  return sin(radians).div(cos(radians));
}

/** The angle in radians whose tangent is `value`. */
export function atan(value: Value): Signal {
  return exactIfConstant(value, Math.atan, (x) => {
    // Halving the angle twice brings any argument below tan(π/8), where the series converges quickly.
    const halve = (tangent: Signal): Signal => tangent.div(tangent.square().add(1).sqrt().add(1));
    const quarter = halve(halve(x.clamp(-1e9, 1e9)));
    const taylor = series(8, (k) => (4 * (-1) ** k) / (2 * k + 1));
    return polynomial(quarter.square(), taylor).mul(quarter);
  });
}

/** A smooth step from -1 to 1 with a slope of 1 at the origin: x / √(1 + x²). */
export function saturate(value: Value): Signal {
  const x = signal(value);
  return x.div(x.square().add(1).sqrt());
}

/** `from` when `amount` is 0, `to` when it is 1, and on a straight line between. */
export function mix(from: Value, to: Value, amount: Value): Signal {
  return signal(to).sub(from).mul(amount).add(from);
}

/** Adds in pairs, as a tree: it rounds less than a running total, and its additions overlap. */
export function sum(values: readonly Value[]): Signal {
  if (values.length < 2) return signal(values[0] ?? 0);
  const half = values.length >> 1;
  return sum(values.slice(0, half)).add(sum(values.slice(half)));
}

/** A weighted sum, as a factor that is known now and the signal that it multiplies. */
function factored(values: readonly Value[], weights: readonly Value[]): [number, Signal] {
  if (values.length < 2) {
    const weight = signal(weights[0] ?? 0);
    return weight.constant === undefined ? [1, weight.mul(values[0])] : [weight.constant, signal(values[0] ?? 0)];
  }
  const half = values.length >> 1;
  const [a, early] = factored(values.slice(0, half), weights.slice(0, half));
  const [b, late] = factored(values.slice(half), weights.slice(half));
  if (a === 0 || b === 0) return a === 0 ? [b, late] : [a, early];
  if (Math.abs(a) === Math.abs(b)) return [a, a === b ? early.add(late) : early.sub(late)];
  return [1, early.mul(a).add(late.mul(b))];
}

/**
 * The sum of the products of two lists. Constant weights of one size are factored out, so that the rows of a
 * Hadamard matrix, for one, share their sums as in the fast transform.
 */
export function dot(values: readonly Value[], weights: readonly Value[]): Signal {
  if (values.length !== weights.length) {
    throw new WindwireError("bad-model", `${values.length} signals cannot be weighted by ${weights.length} weights`);
  }
  const [factor, total] = factored(values, weights);
  return total.mul(factor);
}
