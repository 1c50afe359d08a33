/** Feedback matrices, and the delays that go with them. */
import { checkNumber, checkWhole } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { dot } from "../../signal/math.ts";
import type { Signal, Value } from "../../signal/signal.ts";

/** A list of rows. */
export type Matrix<Entry extends Value = number> = readonly (readonly Entry[])[];

export const MOST_LINES = 64;

/** A matrix typed in to six figures may be this far from orthogonal. */
export const ROUNDING = 2e-6;

function square(what: string, size: number, entry: (row: number, column: number) => number): Matrix {
  const indices = Array.from({ length: checkWhole(`the size of a ${what} matrix`, size, 1, MOST_LINES) }, (_, i) => i);
  return indices.map((row) => indices.map((column) => entry(row, column)));
}

/** The reflection I - (2/N) 1 1ᵀ. */
export function householder(size: number): Matrix {
  return square("Householder", size, (row, column) => Number(row === column) - 2 / size);
}

/** Sylvester's, scaled to be orthogonal: every line feeds every other equally. The size must be a power of two. */
export function hadamard(size: number): Matrix {
  if (size & (size - 1))
    throw new WindwireError("bad-model", `a Hadamard matrix needs a size that is a power of two, not ${size}`);
  const signOf = (bits: number): number => (bits ? -signOf(bits & (bits - 1)) : 1);
  return square("Hadamard", size, (row, column) => signOf(row & column) / Math.sqrt(size));
}

/**
 * Each row is the one above it, turned one place. It is orthogonal because its eigenvalues lie on the unit circle,
 * in conjugate pairs at the angles `phases`, in radians. The default angles spread the entries about evenly.
 */
export function circulant(size: number, phases?: readonly number[]): Matrix {
  const pairs = Math.max(0, Math.ceil(size / 2) - 1);
  if (phases && phases.length !== pairs) {
    throw new WindwireError(
      "bad-model",
      `a circulant matrix of size ${size} needs ${pairs} phases, not ${phases.length}`,
    );
  }
  return square("circulant", size, (row, column) => {
    const shift = column - row;
    let entry = 1 + (size % 2 ? 0 : (-1) ** (shift + 1));
    for (let k = 1; k <= pairs; k++) {
      entry += 2 * Math.cos((2 * Math.PI * k * shift) / size + (phases?.[k - 1] ?? (2 * Math.PI * k * k) / size));
    }
    return entry / size;
  });
}

/** After n squarings the estimate of a norm is too high by at most a factor of 64^(1 / 2^(n + 1)). */
const SQUARINGS = 26;

/** The most by which a matrix can lengthen a vector: its largest singular value. */
export function spectralNorm(matrix: Matrix): number {
  const timesTranspose = (rows: Matrix, scale: number): Matrix =>
    rows.map((a) => rows.map((b) => a.reduce((total, x, i) => total + x * b[i], 0) / scale));
  // The trace of a high power of A Aᵀ is all its largest eigenvalue's. Each power is scaled down by its trace.
  let [power, norm] = [timesTranspose(matrix, 1), 1];
  for (let n = 0; n <= SQUARINGS && norm > 0; n++) {
    const trace = power.reduce((total, row, i) => total + row[i], 0);
    norm *= trace ** (2 ** -(n + 1));
    power = timesTranspose(power, trace * trace);
  }
  return norm;
}

export function checkShape<Entry extends Value>(
  what: string,
  matrix: Matrix<Entry>,
  rows: number,
  columns: number,
): Matrix<Entry> {
  if (!Array.isArray(matrix) || matrix.length !== rows || matrix.some((row) => row?.length !== columns)) {
    throw new WindwireError("bad-model", `${what} must have ${rows} rows of ${columns}`);
  }
  for (const entry of matrix.flat())
    if (typeof entry !== "object") checkNumber(`an entry of ${what}`, entry, -Infinity, Infinity);
  return matrix;
}

export function multiply(matrix: Matrix<Value>, vector: readonly Value[]): Signal[] {
  return matrix.map((row) => dot(vector, row));
}

function commonFactor(a: number, b: number): number {
  return b ? commonFactor(b, a % b) : a;
}

/** Rounds each length up until it shares no factor with those before it, so that their echoes seldom coincide. */
export function mutuallyPrime(lengths: readonly number[]): number[] {
  const chosen: number[] = [];
  for (const length of lengths) {
    let whole = Math.round(checkNumber("a delay", length, 1, 2 ** 24, "samples"));
    while (chosen.some((other) => commonFactor(other, whole) > 1)) whole++;
    chosen.push(whole);
  }
  return chosen;
}
