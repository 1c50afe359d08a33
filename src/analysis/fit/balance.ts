/** The part of a fit that needs no search: the body's resonances, and what they drain. In dB both are near enough linear. */
import { Matrix, solve } from "ml-matrix";
import { keyToHertz } from "../../base/pitch.ts";
import { isHeld, type Kind, KINDS, type Candidate } from "./kinds.ts";
import type { HeardNote } from "./note.ts";
import { TOP } from "./partials.ts";
import { BANDS, type Cells, FLOOR, powerOf } from "./timbre.ts";

/** A resonance whose strength is to be found. */
export interface Lever {
  readonly frequency: number;
  readonly q: number;
  /** True if it drains the string, in dB a second. Otherwise it radiates, in dB. */
  readonly drains: boolean;
  /** What a unit of it costs, beside a dB of error in a band. */
  readonly cost: number;
}

export interface Balance {
  /** For each lever. */
  readonly amounts: readonly number[];
  /** Their squares add up to what is left wrong, and what the levers cost. */
  readonly errors: readonly number[];
}

/** Broad hills are likely to hold for other notes too, and so cost less than a resonance on one partial. */
const COSTS = { broad: 0.15, narrow: 0.36, drain: 0.07, bar: 0.6 };
const MOST = { gain: 20, drain: 200, narrow: 24, drains: 12 };
/** In dB: larger errors count by their size, and not by its square. */
const LARGE = 2;
const PASSES = 4;

/** At most `most` of some resonances, with none on top of another. */
function apart(levers: readonly Lever[], most: number): Lever[] {
  const kept: Lever[] = [];
  for (const lever of levers.toSorted((a, b) => a.frequency - b.frequency))
    if (!kept.length || lever.frequency / kept[kept.length - 1].frequency > 1 + 0.25 / lever.q) kept.push(lever);
  return kept.length <= most
    ? kept
    : Array.from({ length: most }, (_, i) => kept[Math.round((i * (kept.length - 1)) / (most - 1))]);
}

/** `caution` is a factor on all costs. */
export function leversFor(notes: readonly HeardNote[], kind: Kind, caution: number): Lever[] {
  const lowest = keyToHertz(notes[0].key);
  const broad = Array.from({ length: Math.ceil(Math.log2(TOP / lowest) / 1.2) + 1 }, (_, i) => ({
    frequency: Math.min(1.2 * TOP, lowest * 2 ** (1.2 * i)),
    q: 0.7,
    drains: false,
    cost: caution * COSTS.broad,
  }));
  const bands = notes.flatMap(({ key, timbre, series: { stiffness } }) =>
    timbre[0].flatMap((level, band) => {
      const [from, to] = [BANDS[band] - 0.5, (BANDS[band + 1] ?? 1.6 * BANDS[band]) - 0.5];
      const harmonic = to - from > 1 ? Math.sqrt(from * to) : BANDS[band];
      const frequency =
        harmonic * keyToHertz(key) * (to - from > 1 ? 1 : Math.sqrt((1 + stiffness * harmonic ** 2) / (1 + stiffness)));
      return frequency < 1.2 * TOP ? { frequency, q: (1.3 * harmonic) / (to - from) + 0.7, isLoud: level > -45 } : [];
    }),
  );
  const narrow = apart(
    bands.map(({ frequency, q }) => ({ frequency, q, drains: false, cost: caution * COSTS.narrow })),
    MOST.narrow,
  );
  const drains = apart(
    bands
      .filter(({ isLoud }) => isLoud)
      .map(({ frequency, q }) => ({ frequency, q: 1.3 * q, drains: true, cost: caution * COSTS.drain })),
    MOST.drains,
  );
  // A bar's modes have levels and decays of their own.
  if (kind === KINDS.bar) return broad.map((lever) => ({ ...lever, cost: caution * COSTS.bar }));
  return [...broad, ...narrow, ...(isHeld(kind) ? [] : drains)];
}

function reachOf({ frequency, q }: Lever, at: number): number {
  return 1 / (1 + (q * (at / frequency - frequency / at)) ** 2);
}

export function withLevers(candidate: Candidate, levers: readonly Lever[], amounts: readonly number[]): Candidate {
  const some = (drains: boolean): [number, number, number][] =>
    levers.flatMap((lever, i) =>
      lever.drains === drains && Math.abs(amounts[i]) > 0.3
        ? [[lever.frequency, lever.q, amounts[i]] as [number, number, number]]
        : [],
    );
  return { ...candidate, resonances: some(false), drains: some(true) };
}

/** `played` has the model's cells for each note, as it sounds with the levers at `start`. */
export function balance(
  notes: readonly HeardNote[],
  played: readonly Cells[],
  levers: readonly Lever[],
  start: readonly number[],
): Balance {
  const count = levers.length + notes.length;
  const bands = notes.flatMap(({ timbre, windows }, note) => {
    const whole = powerOf(played[note][0].flat());
    return timbre.flatMap((levels, w) =>
      levels.map((wanted, band) => {
        const time = 0.55 * windows[w][0] + 0.45 * windows[w][1];
        const cells = played[note][w][band].map(({ power, frequency }) => ({
          power: power / whole,
          // The last unknowns are each note's own level.
          slopes: [
            ...levers.map((lever) => reachOf(lever, frequency) * (lever.drains ? -time : 1)),
            ...notes.map((_, i) => Number(i === note)),
          ],
        }));
        return { wanted, cells, weight: Math.sqrt(3 / timbre.length) };
      }),
    );
  });
  const from = [...start, ...notes.map(() => 0)];
  const linearised = (amounts: readonly number[]): { error: number; slopes: number[] }[] =>
    bands.map(({ wanted, cells, weight }) => {
      const powers = cells.map(
        ({ power, slopes }) =>
          power * 10 ** (slopes.reduce((total, slope, i) => total + slope * (amounts[i] - from[i]), 0) / 10),
      );
      const total = powers.reduce((a, b) => a + b);
      const level = 10 * Math.log10(total);
      const gap = wanted <= FLOOR && level <= FLOOR ? 0 : wanted - Math.max(FLOOR - 15, level);
      const trust = gap ? weight / Math.sqrt(Math.max(1, Math.abs(gap) / LARGE)) : 0;
      return {
        error: trust * gap,
        slopes: from.map(
          (_, i) => (trust * cells.reduce((sum, { slopes }, cell) => sum + slopes[i] * powers[cell], 0)) / total,
        ),
      };
    });
  const costs = [...levers.map(({ cost }) => cost), ...notes.map(() => 1e-3)];
  let amounts = from;
  for (let pass = 0; pass < PASSES; pass++) {
    const rows = linearised(amounts);
    const slopes = new Matrix(rows.map((row) => row.slopes));
    const pull = slopes
      .transpose()
      .mmul(Matrix.columnVector(rows.map(({ error }) => error)))
      .to1DArray()
      .map((each, i) => each - costs[i] ** 2 * amounts[i]);
    const normal = slopes
      .transpose()
      .mmul(slopes)
      .add(Matrix.diag(costs.map((cost) => cost ** 2)));
    // A drain cannot give energy back, so one that would is held at 0 and the rest are solved again.
    let steps = solve(normal, Matrix.columnVector(pull)).to1DArray();
    for (let round = 0; round < 3; round++) {
      for (let i = 0; i < levers.length; i++) {
        if (!levers[i].drains || amounts[i] + steps[i] >= 0) continue;
        normal.set(i, i, 1e9);
        pull[i] = -1e9 * amounts[i];
      }
      if (levers.some(({ drains }) => drains)) steps = solve(normal, Matrix.columnVector(pull)).to1DArray();
    }
    amounts = Array.from({ length: count }, (_, i) => {
      const next = amounts[i] + steps[i];
      return !levers[i]
        ? next
        : levers[i].drains
          ? Math.min(MOST.drain, Math.max(0, next))
          : Math.min(MOST.gain, Math.max(-MOST.gain, next));
    });
  }
  return {
    amounts: amounts.slice(0, levers.length),
    errors: [...linearised(amounts).map(({ error }) => error), ...amounts.map((amount, i) => amount * costs[i])],
  };
}
