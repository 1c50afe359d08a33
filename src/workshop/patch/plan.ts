/** Sizes a patch so that its lowest resonance lies at the key, and finds what each exciter will feel there. */
import { hertzToKey, keyToHertz } from "windwire/model";
import { numberOf } from "./format.ts";
import type { Resonance } from "./network/exciters.ts";
import { SHORTEST_LINE } from "./network/guide.ts";
import { SHORTEST_PERIOD, USUAL_RANGE } from "./network/network.ts";
import { Circuit, type Conditions } from "./response.ts";
import type { WiredNode, Wiring } from "./wiring.ts";

export interface Plan {
  readonly range: readonly [number, number];
  readonly shortestPeriod: number;
  /** The periods along a length of 1: for each key of the range if some guide is fixed, and otherwise for all. */
  readonly sizes: readonly number[];
  readonly resonances: ReadonlyMap<WiredNode, Resonance>;
}

/** The search widens every peak to this part of its frequency, and steps by as much. */
const BLUR = 0.02;
/** It goes between these numbers of periods along all the guides together. */
const SEARCHED = [0.002, 40] as const;
/** A resonance stands this many times above the valley before it. */
const PROMINENCE = 1.5;
/** Guides that are too short for a delay line may add this part to the whole. */
const CROWDING = 0.15;
/** In Hz: the sample rate at which the whole range must be playable. */
const LOWEST_RATE = 44100;

/** Where `height` is greatest between two values, by the golden section. */
function summit(height: (x: number) => number, from: number, to: number): number {
  const golden = (Math.sqrt(5) - 1) / 2;
  let [low, high] = [from, to];
  while (high - low > 1e-6 * high) {
    const [left, right] = [high - golden * (high - low), low + golden * (high - low)];
    if (height(left) < height(right)) low = left;
    else high = right;
  }
  return (low + high) / 2;
}

/**
 * The least size at which the exciter feels a resonance at the note's frequency. That frequency stands still as the size grows, so
 * the resonances of fixed guides do not come into it.
 */
function sizeFor(circuit: Circuit, { id }: WiredNode, frequency: number, least = 0): number | undefined {
  const height = (size: number, blur = BLUR): number => circuit.response(id, { frequency, size, ratio: 1, blur }).re;
  const [first, last] = SEARCHED.map((periods) => periods / circuit.length);
  let [valley, before] = [Infinity, 0];
  for (let size = Math.max(first, least); size < last; size *= 1 + BLUR) {
    const now = height(size);
    if (now < before && before > PROMINENCE * valley) {
      const near = summit(height, size / (1 + BLUR) ** 2, size);
      return summit((each) => height(each, BLUR / 20), near / (1 + BLUR / 2), near * (1 + BLUR / 2));
    }
    [valley, before] = [Math.min(valley, now), now];
  }
  return undefined;
}

export function sizeAt({ sizes, range }: Plan, key: number): number {
  return sizes[Math.max(0, Math.min(sizes.length - 1, Math.round(key) - range[0]))];
}

/** The factor by which the knobs, as `circuit` has them, move a note's lowest resonance. */
export function bendOf(circuit: Circuit, { leader }: Wiring, { frequency, size }: Omit<Conditions, "ratio">): number {
  return ((leader && circuit.length && sizeFor(circuit, leader, frequency, size / 8)) || size) / size;
}

function resonanceAt(circuit: Circuit, { id, spec, drone }: WiredNode, note: Omit<Conditions, "ratio">): Resonance {
  const conditions = { ...note, frequency: drone ?? note.frequency };
  const height = (ratio: number, blur?: number): number => circuit.response(id, { ...conditions, ratio, blur }).re;
  const rounded = (value: number): number => Number(value.toPrecision(3));
  const peak = rounded(Math.min(1e4, Math.max(1, height(summit(height, 0.95, 1.05)))));
  // On a plain string the blurred peak is 2 sin²(π × place) / (π × blur).
  const share = Math.min(1, (Math.PI * BLUR * height(1, BLUR)) / 2);
  const place = rounded(Math.max(0.02, Math.asin(Math.sqrt(share)) / Math.PI));
  return {
    ...(spec.played === "blown" && { peak }),
    ...(spec.played === "bowed" && { place }),
    ...(drone && { drone }),
  };
}

function shortestPeriodOf({ guides, patch }: Wiring, size: number): number {
  const lines = guides
    .filter(({ fixedAt }) => !fixedAt)
    .map(({ values, nearer }) => ({ ways: nearer ? 2 : 1, periods: numberOf(values.length, patch) * size }));
  const total = lines.reduce((sum, { periods }) => sum + periods, 0);
  const added = (period: number): number =>
    lines.reduce((sum, { ways, periods }) => sum + Math.max(0, SHORTEST_LINE / ways / period - periods), 0);
  let period = SHORTEST_PERIOD;
  while (period < 200 && added(period) > CROWDING * total) period++;
  return period;
}

export function plan(wiring: Wiring): Plan {
  const { patch, leader, nodes, guides } = wiring;
  const circuit = new Circuit(wiring);
  const [low, wanted] = patch.range ?? USUAL_RANGE;
  const frequency = keyToHertz((low + wanted) / 2);
  const found = leader && circuit.length ? sizeFor(circuit, leader, frequency) : undefined;
  const size = found ?? 0.5 / (circuit.length || 1);
  const shortestPeriod = shortestPeriodOf(wiring, size);
  const high = patch.range?.[1] ?? Math.min(wanted, Math.floor(hertzToKey(LOWEST_RATE / shortestPeriod)));
  const sizes =
    leader && found && guides.some(({ fixedAt }) => fixedAt)
      ? Array.from(
          { length: high - low + 1 },
          (_, i) => sizeFor(circuit, leader, keyToHertz(low + i), found / 8) ?? found,
        )
      : [size];
  const exciters = nodes.filter(({ spec }) => spec.played);
  return {
    range: [low, high],
    shortestPeriod,
    sizes: sizes.map((each) => Number(each.toPrecision(6))),
    resonances: new Map(exciters.map((node) => [node, resonanceAt(circuit, node, { frequency, size })])),
  };
}
