import { bell, draw, follow, gain, inParallel, mix, reed, rigidEnd, type Signal, waveguide } from "windwire/model";
import type { Fingering } from "../sustained/fingering.ts";
import type { ReedMeasurements } from "./measurements.ts";

export interface ReedGestures {
  /** The first five are as in `reed`. */
  readonly pressure: Signal;
  readonly opening: Signal;
  readonly curl: Signal;
  readonly reedFrequency: Signal;
  readonly noise: Signal;
  /** The factor on the holes' cutoff. */
  readonly holeCutoff: Signal;
  /** 1 if the register vent is open. */
  readonly register: Signal;
}

/**
 * How each bore is overblown: the resonance that then sounds, the corner of the vent's leak over the first resonance,
 * and the cents by which the player has to lift the note.
 */
const CYLINDER_VENT = { partial: 3, corner: 0.8, lift: 17 };
const CONE_VENT = { partial: 2, corner: 1.25, lift: 48 };
/** The parts of a wave that return past the open vent, below that corner and above it. */
const VENTED = { below: 0.05, above: 0.97 };
/** The player's lip helps: these are the reed's resonance over the upper note, and its quality. */
const VOICING = { reedFrequency: 1.63, reedQ: 2.4 };

/** A reed on a cylinder or a cone that ends in a row of open holes. Returns the pressure that leaves it. */
export function reedPipe(measured: ReedMeasurements, fingering: Fingering, gestures: ReedGestures): Signal {
  const { frequency, period, shrink, overRange } = fingering;
  const { register } = gestures;
  // The vent is a leak that spoils the first resonance and spares the next, which is then the one to keep in tune.
  const vent = measured.apex ? CONE_VENT : CYLINDER_VENT;
  const length = fingering.length.mul(mix(1, 2 ** (-vent.lift / 1200), register));
  const sounding = frequency.mul(mix(1, vent.partial, register));
  const holes = bell({
    cutoff: mix(overRange(measured.cutoff).mul(shrink).mul(gestures.holeCutoff), frequency.mul(vent.corner), register),
    below: mix(1, VENTED.below, register),
    above: register.mul(VENTED.above),
    loss: gain(measured.wall),
  });

  // A cone with its mouthpiece resonates as two open cylinders side by side, one as long as the missing apex
  // (Dalmont, Gilbert and Kergomard, 2000). A cylinder closed by the reed holds a quarter of a wavelength.
  const apex = measured.apex && period.mul(overRange(measured.apex));
  const trip = (apex ? period.sub(apex) : period.mul(0.5)).mul(length).sub(holes.phaseDelay(sounding));
  const bore = waveguide({ roundTrip: trip, tunedTo: frequency });
  const mouthpiece = apex && waveguide({ roundTrip: apex.mul(length), tunedTo: frequency });
  if (mouthpiece) rigidEnd(mouthpiece.right, gain(measured.wall));
  draw({ left: mouthpiece && [mouthpiece], right: [bore], waves: "pressure" });

  const flow = reed(mouthpiece ? inParallel([bore.left, mouthpiece.left]) : bore.left, {
    pressure: gestures.pressure,
    opening: gestures.opening,
    curl: gestures.curl,
    frequency: mix(gestures.reedFrequency, sounding.mul(VOICING.reedFrequency), register),
    q: mix(measured.reedQ, VOICING.reedQ, register),
    noise: gestures.noise,
    eddies: measured.eddies,
  });
  const pulsing = flow.sub(follow(flow, frequency.mul(2 * Math.PI).reciprocal()));
  return holes.radiate(bore.right).add(pulsing.mul(overRange(measured.flowHeard)));
}
