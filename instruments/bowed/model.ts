import {
  bow,
  damper,
  decayGain,
  draw,
  gain,
  lowpass,
  passing,
  pointBetween,
  rigidEnd,
  series,
  type Signal,
  waveguide,
} from "windwire/model";
import type { Fingering } from "../sustained/fingering.ts";
import type { BowedMeasurements } from "./measurements.ts";

export interface BowedGestures {
  /** What touches the string, as in `bow`. A fingertip is such a contact too, with no fall in its friction. */
  readonly contact: Readonly<Record<"speed" | "force" | "sliding" | "smoothness" | "grip" | "noise", Signal>>;
  /** β: its distance from the bridge, as a part of the sounding length. */
  readonly position: Signal;
  /** Above this frequency, in Hz, the finger and the bridge round off the Helmholtz corner. */
  readonly rounding: Signal;
  /** Seconds for the free string to fall by 60 dB. */
  readonly decay: Signal;
  /** 1 until the finger relaxes. */
  readonly held: Signal;
  /** The part of a wave that passes the left hand's finger: 0 where it stops the string. */
  readonly lightness: Signal;
}

/** The shortest stretch of string between the bow and the bridge, in samples there and back. */
const SHORTEST_STRETCH = 2;
/** Seconds for a string to fall by 60 dB under a finger that has relaxed. */
const RELEASED_DECAY = 0.9;

/**
 * A bridge, a bow, a finger, and as much string again beyond it. A light finger lets the whole ring, but only in the
 * modes that have a node under it. Returns the force on the bridge.
 */
export function bowedString(measured: BowedMeasurements, fingering: Fingering, gestures: BowedGestures): Signal {
  const { frequency, period, length } = fingering;
  const rounded = lowpass(gestures.rounding);
  const loss = series(
    rounded,
    gain(decayGain(period, gestures.decay)),
    damper({ lifted: gestures.held, trip: period, decay: RELEASED_DECAY }),
  );
  const lag = rounded.phaseDelay(frequency);
  const whole = period.mul(length).sub(lag);
  const toBridge = period.mul(gestures.position).sub(lag).max(SHORTEST_STRETCH);
  // An allpass would delay the corner's harmonics unevenly, and by an amount that differs from key to key.
  const [neck, bridgeSide] = [whole.sub(toBridge.add(lag)), toBridge].map((roundTrip) =>
    waveguide({ roundTrip, interpolation: "lagrange" }),
  );
  const beyond = waveguide({ roundTrip: whole, interpolation: "linear" });
  draw({ left: [bridgeSide], right: [neck], waves: "velocity" });

  rigidEnd({ ...beyond.right, send: (wave) => beyond.right.send(passing(wave, gestures.lightness)) }, rounded);
  const arriving = loss.apply(neck.right.incoming);
  const { lightness } = gestures;
  const underFinger = passing(arriving.add(beyond.left.incoming).mul(lightness.held()), lightness);
  neck.right.send(underFinger.sub(arriving));
  beyond.left.send(underFinger.sub(beyond.left.incoming));

  bow(pointBetween(neck.left, bridgeSide.left), { ...gestures.contact, eddies: measured.eddies });
  return rigidEnd(bridgeSide.right, rounded);
}
