import { checkOptions, checkWhole } from "../../base/checks.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { recur, state } from "../../signal/state.ts";
import { type Filter, series } from "../filter/filter.ts";
import { distanceToDelay } from "../units.ts";
import { type Air, airAbsorption } from "./air.ts";
import { DELAY_OPTIONS, delay, delayLine, type DelayOptions, roomFor } from "./line.ts";

/** What a wave loses or how it disperses on its way: the filter for a stretch of so many samples. */
export type Medium = (samples: Value) => Pick<Filter, "apply">;

/** The medium in which a wave passes through `filter` once for each sample that it travels. */
export function perSample(filter: Filter): Medium {
  return (samples) =>
    series(
      ...Array<Filter>(checkWhole("a stretch of a per-sample medium", signal(samples).constant, 0, 4096)).fill(filter),
    );
}

/** A wave on its way through a medium. */
export interface Propagation {
  /** The wave at the far end. */
  readonly output: Signal;
  /** The wave `samples` along the way, with the loss of that stretch alone. */
  tap(samples: Value): Signal;
}

/**
 * A wave that travels one way. Loss and dispersion commute with delay, so the line itself is bare and each is lumped
 * where the wave is read.
 *
 * @example
 * propagation(input, { length: 480, medium: (trip) => lossFilter({ trip, decay: 2, trebleDecay: 0.2 }) }).tap(100);
 */
export function propagation(
  input: Value,
  options: DelayOptions & { readonly length: Value; readonly medium: Medium },
): Propagation {
  checkOptions("propagation", options, ["length", "medium"], DELAY_OPTIONS);
  const line = delayLine(input, roomFor(options.length, options.maxDelay), options.name);
  const tap = (samples: Value): Signal => options.medium(samples).apply(line.tap(samples, options));
  return { output: tap(options.length), tap };
}

/** The gain of a spherical wave at `distance`, beside its level at `reference`: 1/r. */
export function spreading(distance: Value, reference: Value = 1): Signal {
  return signal(reference).div(signal(distance).max(1e-3));
}

/** A small source in open air. */
export interface PointSourceOptions extends Air {
  /** In metres, from half a metre up. It may move. */
  readonly distance: Value;
  /** The farthest that a moving source may get. The default is 100 m. */
  readonly maxDistance?: number;
  /** The distance at which the level is that of the input. The default is 1 m. */
  readonly reference?: Value;
}

/** A source that is told to jump travels at this part of the speed of sound instead. */
const FASTEST_MACH = 0.5;

/** What a listener at rest hears of a point source: later, weaker, duller, and shifted in pitch while the source moves. */
export function pointSource(input: Value, options: PointSourceOptions): Signal {
  const {
    distance,
    maxDistance = 100,
    reference,
    ...weather
  } = checkOptions("pointSource", options, ["distance"], ["maxDistance", "reference", "temperature", "humidity"]);
  const air = airAbsorption(distance, weather);
  const emitted = air.apply(input).mul(spreading(distance, reference));
  const travel = distanceToDelay(distance).sub(air.phaseDelay(0)).max(2);
  if (travel.constant !== undefined) return delay(emitted, travel);

  // Sound takes the time of the distance at which it set out, not of the present one. So that time travels with the
  // sound, which makes the shift c / (c - v). The line holds its change since the start, as it begins empty.
  const maxDelay = distanceToDelay(maxDistance).constant;
  const first = recur((same) => same, { initial: travel });
  const atSource = recur((before) => travel.clamp(before.sub(FASTEST_MACH), before.add(FASTEST_MACH)), {
    initial: travel,
  });
  const atListener = state({ initial: travel });
  const arrived = delay(atSource.sub(first), atListener.value, { maxDelay, interpolation: "linear" });
  return delay(emitted, atListener.set(arrived.add(first)), { maxDelay });
}
