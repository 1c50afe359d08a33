import {
  bell,
  draw,
  gain,
  highpass,
  lips,
  mix,
  mouthpiece,
  radiation,
  sampleRate,
  series,
  sideBySide,
  type Signal,
  steepen,
  waveguide,
} from "windwire/model";
import type { Fingering } from "../sustained/fingering.ts";
import type { BrassMeasurements } from "./measurements.ts";

export interface BrassGestures {
  /** The first five are as in `lips`. */
  readonly pressure: Signal;
  readonly lipFrequency: Signal;
  readonly opening: Signal;
  readonly softness: Signal;
  readonly noise: Signal;
  /** A factor on the tube's length. */
  readonly lengthening: Signal;
  /** The factor on the measured steepening. */
  readonly brassiness: Signal;
}

/** Each note is this partial of a bore of its own length, as if it had a valve for every key. */
const PARTIAL = 2;
/** In Hz: a little below the lowest key. */
const LOWEST = 15;
/** The flare turns the reflection over above this part of the note's frequency, which makes the resonances a whole series. */
const FLARE = 0.04;
const MICROSECOND = 1e-6;

/** Lips, a mouthpiece, a tube and a bell. Returns the pressure that leaves the bell. */
export function brassTube(measured: BrassMeasurements, fingering: Fingering, gestures: BrassGestures): Signal {
  const { frequency, period, length, shrink, overRange } = fingering;
  const cutoff = overRange(measured.cutoff).mul(shrink);
  const end = bell({ cutoff, loss: series(gain(-measured.wall), highpass(frequency.mul(FLARE))) });
  const cup = mouthpiece({ frequency: overRange(measured.popping).mul(shrink), q: measured.poppingQ });
  const trip = period
    .mul(PARTIAL)
    .mul(length.mul(gestures.lengthening))
    .sub(end.phaseDelay(frequency).add(cup.phaseDelay(frequency)));
  const bore = waveguide({ roundTrip: trip, tunedTo: frequency, maxDelay: (PARTIAL * sampleRate()) / LOWEST });
  end.radiate(bore.right);
  draw({ right: [bore], waves: "pressure" });

  const rim = cup.attach(bore.left);
  lips(rim, {
    pressure: gestures.pressure,
    frequency: gestures.lipFrequency,
    q: measured.lipQ,
    opening: gestures.opening.mul(rim.impedance),
    rest: measured.rest,
    softness: gestures.softness,
    noise: gestures.noise,
    eddies: measured.eddies,
  });
  // What the steepening adds lies above the bell's cutoff and does not return, so it is left out of the loop.
  const lead = overRange(measured.steepening).mul(MICROSECOND).div(shrink).mul(gestures.brassiness);
  return highpass(cutoff).apply(steepen(bore.right.incoming, lead));
}

/** A mute holds back what lies below its resonance, and rings at it. */
export function muted(sounds: readonly Signal[], frequency: number, depth: Signal): Signal[] {
  const formants = [
    [frequency, 3, 7],
    [frequency * 2.1, 3, -9],
  ] as const;
  return sideBySide(
    sounds.map((sound) => ({ sound })),
    ({ sound }) => mix(sound, radiation(sound, { lowest: frequency * 0.6, formants }).mul(0.6), depth),
  );
}
