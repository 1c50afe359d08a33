import { checkNumber, checkOptions } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { labelOf } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { type Wire, wire } from "../../signal/state.ts";
import {
  DELAY_OPTIONS,
  type DelayLine,
  delayLine,
  type DelayOptions,
  roomFor,
  type TapOptions,
} from "../delay/line.ts";
import type { Port } from "./port.ts";

/** The length and the impedance of a string or a bore. */
export interface WaveguideOptions extends DelayOptions {
  /** Samples from one end to the other, the same each way. Give this or `roundTrip`. */
  readonly length?: Value;
  /**
   * Samples there and back, lumped into the way back from `right` to `left`. The ends resonate just as with two
   * lines, at half the cost, but a wave reaches `right` on the sample that it leaves `left`.
   */
  readonly roundTrip?: Value;
  /** In any unit, since only its ratio to those that it meets matters. The default is 1. */
  readonly impedance?: Value;
}

/** Two delay lines that run opposite ways. Each of its ends must be sent a wave, once. */
export interface Waveguide {
  /** One end. */
  readonly left: Port;
  /** The other. */
  readonly right: Port;
  /** @internal What goes into its two delay lines, and their length. */
  readonly lines: {
    readonly fromLeft: Signal;
    readonly fromRight: Signal;
    readonly span: Signal;
    readonly lumped: boolean;
  };
  /** The physical quantity, which is the sum of both waves, at `position`: from 0 at the left to 1 at the right. */
  at(position: Value, options?: TapOptions): Signal;
}

/**
 * A stretch of string or tube without loss: waves travel along it both ways. Its length may be fractional and may
 * move while it sounds. It is read by allpass interpolation unless told otherwise.
 */
export function waveguide(options: WaveguideOptions): Waveguide {
  checkOptions("waveguide", options, [], ["length", "roundTrip", "impedance", ...DELAY_OPTIONS]);
  return waveguideReadBy(options, (line, span, reading) => line.tap(span, reading));
}

/** The same, for a part that reads the wave that comes back to the left end in a way of its own. */
export function waveguideReadBy(
  options: WaveguideOptions,
  read: (leftward: DelayLine, span: Signal, reading: TapOptions) => Signal,
): Waveguide {
  const label = labelOf("waveguide", options.name);
  const { length, roundTrip, impedance = 1, interpolation = "allpass", tunedTo } = options;
  if ((length === undefined) === (roundTrip === undefined)) {
    throw new WindwireError("bad-model", `${label} needs either a length or a roundTrip`);
  }
  const span = signal(length ?? roundTrip ?? 0);
  if (span.constant !== undefined) checkNumber(`the length of ${label}`, span.constant, 1, Infinity, "sample");
  checkNumber(`the impedance of ${label}`, signal(impedance).constant ?? 1, 1e-12, Infinity);

  const [fromLeft, fromRight] = ["left", "right"].map((end) => wire(`the ${end} port of ${label}`));
  const [rightward, leftward] = [fromLeft, fromRight].map(({ value }) =>
    delayLine(value, roomFor(span, options.maxDelay), options.name),
  );
  const port = (incoming: Signal, outgoing: Wire): Port => ({
    incoming,
    impedance: signal(impedance),
    send: outgoing.connect,
  });
  const reading = { interpolation, tunedTo };
  const lumped = length === undefined;
  return {
    left: port(read(leftward, span, reading), fromLeft),
    right: port(lumped ? fromLeft.value : rightward.tap(span, reading), fromRight),
    lines: { fromLeft: fromLeft.value, fromRight: fromRight.value, span, lumped },
    at(position: Value, tapOptions?: TapOptions): Signal {
      const along = span.mul(position).mul(lumped ? 0.5 : 1);
      const anywhere = { reachesZero: true, ...tapOptions };
      return rightward.tap(along, anywhere).add(leftward.tap(span.sub(along), anywhere));
    },
  };
}
