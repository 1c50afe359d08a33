import { checkName, checkOptions } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { sum } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { DELAY_OPTIONS, delay, delayLine, type DelayOptions, delayOptionsOf, roomFor } from "./line.ts";

const FORMS = ["tree", "direct", "transposed"] as const;

/** A delay in samples, and its gain. */
export type Tap = readonly [delay: Value, gain: Value];

/** How a delay line with many taps is built. */
export interface TappedOptions extends DelayOptions {
  /**
   * All three give the same output. "direct" reads one line and keeps a running total. "tree", the default, adds
   * the same taps in pairs, which is faster. "transposed" adds the input into the line at each tap, and needs fixed delays.
   */
  readonly form?: (typeof FORMS)[number];
}

function transposed(input: Value, taps: readonly Tap[], options: DelayOptions): Signal {
  const fixed = taps.map(([at, gain]) => ({ at: signal(at).constant ?? NaN, gain }));
  if (fixed.some(({ at }) => Number.isNaN(at))) {
    throw new WindwireError(
      "bad-model",
      "a transposed tapped delay line needs fixed delays: use the tree form for moving ones",
    );
  }
  const farthestFirst = fixed.toSorted((a, b) => b.at - a.at);
  // The line is cut at whole samples, and each fraction is taken off its own input, so that errors do not pile up.
  const cuts = farthestFirst.map(({ at }) => (Number.isInteger(at) ? at : Math.max(0, Math.floor(at) - 2)));
  return farthestFirst
    .map(({ at, gain }, i) => ({ cut: cuts[i], entering: delay(signal(input).mul(gain), at - cuts[i], options) }))
    .toSorted((a, b) => b.cut - a.cut)
    .reduce((line, { cut, entering }, i, all) => delay(line.add(entering), cut - (all[i + 1]?.cut ?? 0)), signal(0));
}

/** The sum of delayed, scaled copies of the input. */
export function tappedDelay(input: Value, taps: readonly Tap[], options: TappedOptions = {}): Signal {
  checkOptions("tappedDelay", options, [], ["form", ...DELAY_OPTIONS]);
  const form = checkName("form of tapped delay line", options.form ?? "tree", FORMS);
  if (form === "transposed") return transposed(input, taps, delayOptionsOf(options));
  const room = taps.reduce((longest, [at]) => Math.max(longest, roomFor(at, options.maxDelay)), 0);
  const line = delayLine(input, room, options.name);
  const copies = taps.map(([at, gain]) => line.tap(at, { reachesZero: true, ...options }).mul(gain));
  return form === "tree" ? sum(copies) : copies.reduce((total, copy) => total.add(copy), signal(0));
}

/** A finite impulse response: a tap at every sample. */
export function fir(input: Value, coefficients: readonly Value[], options: Pick<TappedOptions, "form"> = {}): Signal {
  checkOptions("fir", options, [], ["form"]);
  return tappedDelay(
    input,
    coefficients.map((gain, at) => [at, gain]),
    options,
  );
}
