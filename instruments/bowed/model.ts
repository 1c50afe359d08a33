/**
 *              bow                   finger
 *   bridge ═════╪══════════════════════╪┄┄┄┄┄┄┄┄┄┄┄┄┄┄ nut
 *     │   near            neck              beyond, which rings only in a harmonic
 *     ├──> the string that the bow has left, ringing on
 *     v
 *    body
 */
import {
  bow,
  damper,
  decayGain,
  delay,
  draw,
  gain,
  lowpass,
  mix,
  passing,
  pointBetween,
  rigidEnd,
  sampleRate,
  series,
  type Signal,
  signal,
  waveguide,
  wire,
} from "windwire/model";
import type { Fingering } from "../../src/model/musician/fingering.ts";
import type { BowedMeasurements } from "./measurements.ts";

/** What the right hand does. */
export interface Bowing {
  /** What touches the string, as in `bow`. A fingertip is such a contact too, with no fall in its friction. */
  readonly contact: Readonly<Record<"speed" | "force" | "sliding" | "smoothness" | "grip" | "noise", Signal>>;
  /** β: its distance from the bridge, as a part of the sounding length. */
  readonly position: Signal;
}

/** What the left hand does. */
export interface Stopping {
  /** Above this frequency, in Hz, the finger and the bridge round off the Helmholtz corner. */
  readonly rounding: Signal;
  /** Seconds for the free string to fall by 60 dB, and the same once the finger relaxes. */
  readonly decay: Signal;
  readonly relaxedDecay: Signal;
  /** 1 until it does. */
  readonly held: Signal;
  /** The part of a wave that the finger sends back: less than 1 while it lands, and on a string that is yet to be set going. */
  readonly firmness: Signal;
  /** The part of a wave that passes the finger: 0 where it stops the string. */
  readonly lightness: Signal;
  /** 1 while the string that the bow has left rings on, and that string's period. */
  readonly crossed: Signal;
  readonly formerPeriod: Signal;
}

/** The shortest stretch of string between the bow and the bridge, in samples there and back. */
const SHORTEST_STRETCH = 2;
/** The pitch in Hz from which the ribbon of hair counts in full. */
const WIDEST_FROM = 500;
/** Seconds for a string to fall by 60 dB as the finger comes off it. */
const ABANDONED_DECAY = 0.45;

/** Until the bow crosses, this loop holds a copy of the last period that was played. From then on it is a free string. */
function formerString(force: Signal, { crossed, formerPeriod, rounding }: Stopping): Signal {
  const sent = wire("the former string");
  const loss = series(lowpass(rounding), gain(decayGain(formerPeriod, ABANDONED_DECAY).held()));
  const trip = formerPeriod.sub(loss.phaseDelay(signal(sampleRate()).div(formerPeriod))).held();
  const ringing = loss.apply(delay(sent.value, trip, { interpolation: "linear" })).mul(crossed);
  sent.connect(mix(force, ringing, crossed));
  return ringing;
}

/** Returns the force on the bridge. */
export function bowedString(
  measured: BowedMeasurements,
  fingering: Fingering,
  bowing: Bowing,
  stopping: Stopping,
): Signal {
  const { frequency, period, length } = fingering;
  const { lightness } = stopping;
  const rounded = lowpass(stopping.rounding);
  const loss = series(
    rounded,
    gain(decayGain(period, stopping.decay)),
    damper({ lifted: stopping.held, trip: period, decay: stopping.relaxedDecay }),
  );

  const lag = rounded.phaseDelay(frequency);
  const whole = period.mul(length).sub(lag);
  const toBridge = period.mul(bowing.position).sub(lag).max(SHORTEST_STRETCH);
  // An allpass would delay the corner's harmonics unevenly, and by an amount that differs from key to key.
  const near = waveguide({ roundTrip: toBridge, interpolation: "lagrange" });
  const neck = waveguide({ roundTrip: whole.sub(toBridge.add(lag)), interpolation: "lagrange" });
  const beyond = waveguide({ roundTrip: whole, interpolation: "linear" });
  draw({ left: [near], right: [neck], waves: "velocity" });

  const force = rigidEnd(near.right, rounded);
  const { warmingSeconds, ribbon: widest } = measured.hair;
  const ribbon = widest && frequency.div(WIDEST_FROM).min(1).mul(widest);
  bow(pointBetween(neck.left, near.left), {
    ...bowing.contact,
    eddies: measured.eddiesHz,
    warming: warmingSeconds,
    ribbon,
  });

  // A light finger lets the whole string ring, but only in the modes that have a node under it.
  const arriving = loss.apply(neck.right.incoming).mul(stopping.firmness);
  const underFinger = passing(arriving.add(beyond.left.incoming).mul(lightness.held()), lightness);
  neck.right.send(underFinger.sub(arriving));
  beyond.left.send(underFinger.sub(beyond.left.incoming));
  rigidEnd({ ...beyond.right, send: (wave) => beyond.right.send(passing(wave, lightness)) }, rounded);

  return force.add(formerString(force, stopping));
}
