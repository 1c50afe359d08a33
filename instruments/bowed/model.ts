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
  type Bowing,
  damper,
  decayGain,
  delay,
  draw,
  type Fingering,
  gain,
  lowpass,
  passing,
  pointBetween,
  rigidEnd,
  sampleRate,
  series,
  type Signal,
  signal,
  type Stopping,
  waveguide,
  wire,
} from "windwire/model";

/** The shortest stretch of string between the bow and the bridge, in samples there and back. */
const SHORTEST_STRETCH = 2;
/** Seconds for a string to fall by 60 dB as the finger comes off it. */
const ABANDONED_DECAY = 0.45;

/** Until the bow crosses, this loop holds a copy of the last period that was played. From then on it is a free string. */
function formerString(force: Signal, { crossed, leftBehind, formerPeriod, roundingHz }: Stopping): Signal {
  const sent = wire("the former string");
  const loss = series(lowpass(roundingHz), gain(decayGain(formerPeriod, ABANDONED_DECAY).held()));
  const trip = formerPeriod.sub(loss.phaseDelay(signal(sampleRate()).div(formerPeriod))).held();
  const ringing = loss.apply(delay(sent.value, trip, { interpolation: "linear" }));
  sent.connect(force.add(passing(ringing.sub(force), crossed)));
  return passing(ringing.mul(leftBehind), crossed);
}

/** Returns the force on the bridge. */
export function bowedString(fingering: Fingering, bowing: Bowing, stopping: Stopping): Signal {
  const { frequency, period, length } = fingering;
  const { lightness } = stopping;
  const rounded = lowpass(stopping.roundingHz);
  const loss = series(
    rounded,
    gain(decayGain(period, stopping.decaySeconds)),
    damper({ lifted: stopping.held, trip: period, decay: stopping.relaxedSeconds }),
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
  bow(pointBetween(neck.left, near.left), bowing.contact);

  // A light finger lets the whole string ring, but only in the modes that have a node under it.
  const arriving = loss.apply(neck.right.incoming).mul(stopping.firmness);
  const underFinger = passing(arriving.add(beyond.left.incoming).mul(lightness.held()), lightness);
  neck.right.send(underFinger.sub(arriving));
  beyond.left.send(underFinger.sub(beyond.left.incoming));
  rigidEnd({ ...beyond.right, send: (wave) => beyond.right.send(passing(wave, lightness)) }, rounded);

  return force.add(formerString(force, stopping));
}
