import { cycle, defineEffect, sampleRate, samples, signal, type Signal, type Tap, tappedDelay } from "windwire/model";

/** In seconds. */
const LONGEST = 0.05;

/** For each copy, the factors on the delay and on the rate, unrelated so that the copies never move as one. */
const COPIES = [
  [0.7, 1],
  [1, 0.79],
  [1.3, 1.23],
] as const;

function copiesOf(input: readonly Signal[], direct: number, delay: Signal, depth: Signal, rate: Signal): Signal[] {
  return input.map((side, s) => {
    const copies = COPIES.map(([later, faster], i): Tap => {
      const swing = cycle(rate.mul(faster), i / COPIES.length + s / 4).mul(samples(depth));
      return [samples(delay).mul(later).add(swing), 0.4];
    });
    return tappedDelay(side, [[0, direct], ...copies], { maxDelay: 1.5 * LONGEST * sampleRate(), reachesZero: false });
  });
}

/** Copies of the sound at slowly changing distances, each a little out of tune with the rest. */
export const chorus = defineEffect({
  id: "chorus",
  deferred: true,
  name: "Chorus",
  widens: true,
  params: {
    delay: { min: 0.008, max: LONGEST, default: 0.018, unit: "s", help: "Delay of the middle copy" },
    depth: { min: 0, max: 0.005, default: 0.0015, unit: "s", help: "How far each copy's delay swings either way" },
    rate: { min: 0, max: 8, default: 0.7, unit: "Hz", help: "Swings in a second" },
  },
  process: (input, { delay, depth, rate }) => copiesOf(input, 0.7, delay, depth, rate),
});

/** The copies alone, for a rack's chorus send. */
export const chorusSend = /* @__PURE__ */ defineEffect({
  id: "chorus-send",
  deferred: true,
  process: (input) => copiesOf(input, 0, signal(0.018), signal(0.0015), signal(0.7)),
});
