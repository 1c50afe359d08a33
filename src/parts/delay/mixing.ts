/** Sets of delay lines that stay packed in lanes all the way round their loop, and the matrices that mix them. */
import { LANES } from "../../signal/graph.ts";
import { acrossLanes, freeLanes, packed, shuffled } from "../../signal/lanes.ts";
import { dot, sum } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { type DelayOptions, roomFor } from "./line.ts";
import { hadamard, householder, type Matrix, multiply } from "./matrix.ts";

const EACH_LANE = [0, 1, 2, 3];

/**
 * How many of these lines go in one vector, and how it is read. They share a memory and an interpolation there,
 * which cannot serve a fixed fraction of under two samples.
 */
export function sharedLines(delays: readonly Value[], options: DelayOptions): { width: number; reading: DelayOptions } {
  const fixed = delays.map((length) => signal(length).constant);
  const isWhole = fixed.every(Number.isInteger);
  if (freeLanes() === 1 || fixed.some((length = 2) => length < (isWhole ? 1 : 2)))
    return { width: 1, reading: options };
  const maxDelay = Math.max(...delays.map((length, i) => fixed[i] ?? roomFor(length, options.maxDelay)));
  return { width: LANES, reading: { ...options, maxDelay, ...(isWhole && { interpolation: "none" }) } };
}

function isSame(a: Matrix, b: Matrix): boolean {
  return a.every((row, i) => row.every((entry, j) => entry === b[i][j]));
}

/** The fast Hadamard transform: two stages of sums and differences within each vector, and the rest between them. */
function hadamardOf(vectors: readonly Signal[]): Signal[] {
  const stage = (vector: Signal, bit: number, scale: number): Signal => {
    const [signs] = packed(
      EACH_LANE.map((lane) => (lane & bit ? -1 : 1)),
      LANES,
    );
    const partners = EACH_LANE.map((lane) => lane ^ bit);
    return shuffled(vector, partners).add(vector.mul(signs)).mul(scale);
  };
  const between = hadamard(vectors.length).map((row) => row.map(Math.sign));
  return multiply(between, vectors).map((vector) => stage(stage(vector, 1, 1), 2, (LANES * vectors.length) ** -0.5));
}

/** Any matrix, a diagonal of each block of four by four at a time. */
function byDiagonals(matrix: Matrix, vectors: readonly Signal[]): Signal[] {
  return vectors.map((_, row) => {
    const terms = vectors.flatMap((vector, column) =>
      EACH_LANE.map((turn) => {
        const from = EACH_LANE.map((lane) => (lane + turn) % LANES);
        const diagonal = from.map((source, lane) => matrix[LANES * row + lane]?.[LANES * column + source] ?? 0);
        return (turn ? shuffled(vector, from) : vector).mul(packed(diagonal, LANES)[0]);
      }),
    );
    return sum(terms);
  });
}

/** A square matrix times a packed list, as a packed list. */
export function mixed(matrix: Matrix, vectors: readonly Signal[], width: number): Signal[] {
  const size = matrix.length;
  if (width === 1) return multiply(matrix, vectors);
  if (size % LANES) return byDiagonals(matrix, vectors);
  if (!(size & (size - 1)) && isSame(matrix, hadamard(size))) return hadamardOf(vectors);
  if (!isSame(matrix, householder(size))) return byDiagonals(matrix, vectors);
  const shared = acrossLanes(sum(vectors), width).mul(2 / size);
  return vectors.map((vector) => vector.sub(shared));
}

function columnsOf(gains: Matrix<Value>, width: number): Signal[][] {
  return gains[0].map((_, column) =>
    packed(
      gains.map((row) => row[column]),
      width,
      0,
    ),
  );
}

/** Shares out `inputs` into a packed list, by a row of gains for each member. */
export function fannedOut(gains: Matrix<Value>, inputs: readonly Value[], width: number): Signal[] {
  const columns = columnsOf(gains, width);
  return Array.from({ length: Math.ceil(gains.length / width) }, (_, group) =>
    dot(
      inputs,
      columns.map((column) => column[group]),
    ),
  );
}

/** The transpose of that: an output for each column of gains. */
export function gathered(gains: Matrix<Value>, vectors: readonly Signal[], width: number): Signal[] {
  return columnsOf(gains, width).map((column) => acrossLanes(dot(vectors, column), width));
}
