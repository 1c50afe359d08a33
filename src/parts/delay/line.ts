import { checkName, checkNumber, checkOptions } from "../../base/checks.ts";
import { MOST_OLDER } from "../../signal/graph.ts";
import { mix, polynomial } from "../../signal/math.ts";
import { labelOf, sampleRate } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { delayMemory, recur, stepped } from "../../signal/state.ts";
import { radians, warp } from "../units.ts";

/** Unless told otherwise, a line whose delay varies has room for one period of this frequency, a little below C0. */
const LOWEST_FREQUENCY = 15;

/**
 * How a delay between whole samples is read, and the shortest delay that each way allows when the delay varies or
 * closes a loop. "none" rounds. "linear" is cheapest but dulls the treble. "lagrange" (four points) suits a delay
 * that moves fast. "allpass" loses nothing, and so suits a resonator.
 */
const SHORTEST = { none: 1, linear: 1, lagrange: 2, allpass: 1.5 } as const;
/**
 * How a delay is read between two samples. "allpass" loses nothing, and so suits a loop. "lagrange" suits a delay that
 * moves.
 */
export type Interpolation = keyof typeof SHORTEST;

/** How a delay line is read. */
export interface TapOptions {
  /** The default is "lagrange". */
  readonly interpolation?: Interpolation;
  /** For "allpass": the frequency at which the delay is exact. The default is 0 Hz. */
  readonly tunedTo?: Value;
  /**
   * Lets a varying delay fall all the way to 0. It then hears the present input, and so cannot close a loop. The default
   * is false.
   */
  readonly reachesZero?: boolean;
}

/** How a delay is read, and how long it may get. */
export interface DelayOptions extends TapOptions {
  /** The longest that a varying delay may get, in samples. The default is a fifteenth of a second. */
  readonly maxDelay?: number;
  /** Names the part in errors. */
  readonly name?: string;
}

export const DELAY_OPTIONS = ["interpolation", "tunedTo", "reachesZero", "maxDelay", "name"] as const;

/** Those of a larger part's options that are for its delays. */
export function delayOptionsOf(options: DelayOptions): DelayOptions {
  return Object.fromEntries(DELAY_OPTIONS.filter((name) => name in options).map((name) => [name, options[name]]));
}

/** A signal's past, which can be read at any number of places. */
export interface DelayLine {
  /** The input `delay` samples ago. */
  tap(delay: Value, options?: TapOptions): Signal;
}

/**
 * The cubic through four points in a row, `position` samples after the first: the line through the inner two, bent towards
 * the one through the outer two. That takes two thirds of the work of Lagrange's four weights, while it moves.
 */
function cubic([first, second, third, fourth]: readonly Signal[], position: Signal): Signal {
  const inside = position.sub(1);
  const bend = inside.mul(inside.sub(1)).mul(0.5);
  return mix(mix(second, third, inside), mix(first, fourth, position.mul(1 / 3)), bend);
}

/** The delay at 0 Hz of the allpass whose delay at `frequency` is `wanted`: tan(dω/2) / tan(ω/2), as a series in d. */
function prewarped(wanted: Signal, frequency: Value): Signal {
  const half = radians(frequency).mul(0.5);
  const first = half.div(warp(frequency));
  const third = first.mul(half.square());
  return polynomial(wanted.square(), [first, third.mul(1 / 3), third.mul(half.square()).mul(2 / 15)]).mul(wanted);
}

/** For a delay of `rest` and a little `more`, which is followed along the tangent so that it needs no division. */
function allpassCoefficient(rest: Signal, more: Signal, tunedTo?: Value): Signal {
  const nominal = tunedTo === undefined ? rest : prewarped(rest, tunedTo);
  const coefficient = nominal.complement().div(nominal.add(1));
  return coefficient.add(1).square().mul(-0.5).mul(more).add(coefficient);
}

/** Remembers `input` for up to `maxDelay` samples, to be read at any number of taps. */
export function delayLine(input: Value, maxDelay: number, name?: string): DelayLine {
  const label = labelOf("delay line", name);
  const read = delayMemory(signal(input), Math.max(maxDelay, MOST_OLDER), label);

  function tap(delay: Value, { interpolation = "lagrange", tunedTo, reachesZero }: TapOptions = {}): Signal {
    const shortest = SHORTEST[checkName("interpolation", interpolation, Object.keys(SHORTEST) as Interpolation[])];
    const fixed = signal(delay).constant;
    if (fixed !== undefined) checkNumber(`a delay on ${label}`, fixed, 0, Math.ceil(maxDelay), "samples");
    const point = (whole: Signal, older: number): Signal => {
      if (whole.constant !== 0) return read(whole, older);
      return older ? read(older) : signal(input);
    };
    if (reachesZero && fixed === undefined) {
      const short = interpolation === "none" ? signal(0) : signal(delay).clamp(0, shortest).ramped();
      const nearest = [0, 1, 2, 3].map((older) => point(signal(0), older));
      const limit = interpolation === "none" ? 0.5 : shortest;
      return signal(delay).below(limit, cubic(nearest, short), tap(delay, { interpolation, tunedTo }));
    }
    if (interpolation === "none" || Number.isInteger(fixed)) return point(signal(delay).add(0.5).floor(), 0);

    const length = fixed === undefined ? signal(delay).clamp(shortest, Math.max(shortest, maxDelay)) : signal(fixed);
    const [exact, stair] = [length.ramped(), stepped(length)];
    // A fixed delay of a sample or more never reads the present input, so that it can always close a loop.
    const split = stair.sub(shortest - 1).floor();
    const whole = fixed === undefined ? split : split.max(Math.min(1, Math.floor(fixed)));
    const points = [0, 1, 2, 3].map((older) => point(whole, older));
    if (interpolation === "linear") return mix(points[0], points[1], exact.sub(whole));
    if (interpolation === "lagrange") return cubic(points, exact.sub(whole));
    // Both inputs come from the line and only the output is state, so a step in `whole` leaves no click.
    const coefficient = allpassCoefficient(stair.sub(whole), exact.sub(stair), tunedTo);
    return recur((previous) => points[0].sub(previous).mul(coefficient).add(points[1]));
  }
  return { tap };
}

/** The room that a line needs for `length`. */
export function roomFor(length: Value, maxDelay?: number): number {
  return maxDelay ?? signal(length).constant ?? sampleRate() / LOWEST_FREQUENCY;
}

/** `input`, later by `length` samples. The length may be fractional, and may move. */
export function delay(input: Value, length: Value, options: DelayOptions = {}): Signal {
  checkOptions("delay", options, [], DELAY_OPTIONS);
  return delayLine(input, roomFor(length, options.maxDelay), options.name).tap(length, options);
}
