import { checkOptions } from "../../base/checks.ts";
import { mix } from "../../signal/math.ts";
import { sampleRate } from "../../signal/recording.ts";
import type { Signal, Value } from "../../signal/signal.ts";
import { passing, recur } from "../../signal/state.ts";
import type { Interpolation } from "../delay/line.ts";
import { type Waveguide, waveguideReadBy } from "../waveguide/waveguide.ts";

/** A bore whose length is chosen by keys or valves. */
export interface FingeredOptions {
  /** Samples there and back. */
  readonly roundTrip: Value;
  /** The frequency at which the delay is exact, in Hz. The default is 0. */
  readonly tunedTo?: Value;
  /** The longest that the round trip may get, in samples. The default is a fifteenth of a second. */
  readonly maxDelay?: number;
  /**
   * A place part of the way down that sends back `share` of the wave, as a register vent does. It spoils every resonance
   * but those for which the rest of the bore is a whole number of wavelengths there and back.
   */
  readonly vent?: { readonly roundTrip: Value; readonly share: Value };
  /** A control signal of the seconds since the fingering last changed. It may go back to 0 only when the note changes. */
  readonly held: Signal;
  /** The part of the former wave that escapes while the keys or valves are half open. By default none does. */
  readonly leak?: Value;
}

/** In seconds: a key begins to move after the first, and is home by the second (Almeida, Chow, Smith and Wolfe, 2009). */
const [KEY_STARTS, KEY_HOME] = [0.005, 0.024];
/** The former fingering is read for a little longer, until its last ramp is done. */
const CHANGING = KEY_HOME + 0.006;

/** The seconds in which a leak opens and shuts. */
const LEAKING = 0.006;

/** All that comes back in the first round trip after a change belongs to the former note. */
function spilled(returning: Signal, held: Signal, tripSeconds: Signal, leak: Value): Signal {
  const open = held.min(tripSeconds.add(LEAKING).sub(held)).div(LEAKING).clamp(0, 1);
  return returning.sub(passing(returning.mul(open.mul(leak)), held.below(tripSeconds.add(2 * LEAKING))));
}

/**
 * A bore whose length is chosen by keys or valves. While one moves, the wave comes back from both the former end and the
 * new one, so one pitch fades as the other grows, and there is no glide.
 */
export function fingeredBore(options: FingeredOptions): Waveguide {
  const { vent, held, leak, ...bore } = checkOptions(
    "fingeredBore",
    options,
    ["roundTrip", "held"],
    ["tunedTo", "maxDelay", "vent", "leak"],
  );
  const changing = held.below(CHANGING);
  const former = (trip: Value): Signal =>
    recur((before) => changing.below(0.5, trip, before), { rate: "control" }).held();
  const moved = held
    .sub(KEY_STARTS)
    .div(KEY_HOME - KEY_STARTS)
    .clamp(0, 1);
  // It waits at 1, so that a change begins on the former fingering without a ramp.
  const left = moved.square().mul(moved.mul(2).sub(3)).mul(changing).add(1);
  return waveguideReadBy(bore, (line, span, { tunedTo }) => {
    const echo = (length: (trip: Value) => Value, interpolation: Interpolation): Signal => {
      const whole = line.tap(length(span), { interpolation, tunedTo });
      return vent ? mix(whole, line.tap(length(vent.roundTrip), { interpolation: "linear" }), vent.share) : whole;
    };
    const now = echo((trip) => trip, "allpass");
    const returning = now.add(passing(echo(former, "lagrange").sub(now).mul(left), changing));
    return leak === undefined ? returning : spilled(returning, held, span.div(sampleRate()), leak);
  });
}
