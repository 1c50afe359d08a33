/**
 *   lips ── cup ═══════╪══════════════════════════════< bell ──> steepening ──> out
 *                      │    the tube, with its valves or slide
 *              an early reflection, by which the player's throat picks one harmonic
 */
import {
  bell,
  type Buzzing,
  controlInterval,
  draw,
  exp2,
  fingeredBore,
  type Fingering,
  gain,
  highpass,
  lips,
  mix,
  mouthpiece,
  radiation,
  recur,
  sampleRate,
  series,
  sideBySide,
  type Signal,
  steepen,
} from "windwire/model";
import type { BrassMeasurements } from "./measurements.ts";

/** The lowest harmonic that is played. */
const FIRST_HARMONIC = 2;
/** In Hz: a little below the lowest key. */
const LOWEST = 15;
/** The flare turns the reflection over above this part of the note's frequency, which makes the resonances a whole series. */
const FLARE = 0.04;
const MICROSECOND = 1e-6;

/** The steepening can double in so many seconds and periods. A note dies away in the tube about as fast. */
const CLEARING = { seconds: 0.03, periods: 6 };
/** The part of it that is left while two notes are in the tube, whose crests do not line up. */
const DISORDERED = 0.4;

/** A low note steepens more. After a leap down, that has to wait until the high note has left the tube, or it would crack like a whip. */
function onceCleared(steepening: Signal, frequency: Signal): Signal {
  const growth = exp2(
    frequency.reciprocal().mul(CLEARING.periods).add(CLEARING.seconds).reciprocal().mul(controlInterval()),
  );
  return recur((before) => before.mul(growth).min(steepening), { rate: "control", initial: 1e9 });
}

/** Lips, a mouthpiece, a tube and a bell. `brassiness` is a factor on the measured steepening. Returns the pressure that leaves the bell. */
export function brassTube(
  measured: BrassMeasurements,
  fingering: Fingering,
  buzzing: Buzzing,
  brassiness: Signal,
): Signal {
  const { frequency, period, length, cycle, shrink, grip, overRange } = fingering;
  const cutoff = overRange(measured.cutoffHz).mul(shrink);
  const end = bell({ cutoff, loss: series(gain(-measured.wall), highpass(frequency.mul(FLARE))) });
  const cup = mouthpiece({ frequency: overRange(measured.poppingHz).mul(shrink), q: measured.poppingQ });
  const { throat, lengthening } = buzzing;
  const trip = period
    .mul(length.mul(lengthening).mul(FIRST_HARMONIC))
    .add(cycle.mul(grip.harmonic.sub(FIRST_HARMONIC)))
    .sub(end.phaseDelay(frequency).add(cup.phaseDelay(frequency)));
  // A reflection from a third of the way down spoils the two harmonics on either side of the one that it spares.
  const early = throat.harmonic.div(3).add(0.5).floor().max(FIRST_HARMONIC).div(throat.harmonic).min(1);
  const bore = fingeredBore({
    roundTrip: trip,
    vent: {
      roundTrip: trip.sub(cycle.mul(grip.harmonic.mul(early.complement()))),
      share: early.below(1, throat.share, 0),
    },
    held: grip.held,
    leak: buzzing.leak,
    tunedTo: frequency,
    maxDelay: (FIRST_HARMONIC * sampleRate()) / LOWEST,
  });
  end.radiate(bore.right);
  draw({ right: [bore], waves: "pressure" });

  const rim = cup.attach(bore.left);
  lips(rim, { ...buzzing.lips, opening: buzzing.lips.opening.mul(rim.impedance) });
  // What the steepening adds lies above the bell's cutoff and does not return, so it is left out of the loop.
  const steepening = overRange(measured.steepeningMicroseconds, grip.key)
    .div(shrink)
    .mul(grip.held.below(CLEARING.seconds, DISORDERED, 1));
  const lead = onceCleared(steepening, frequency).mul(MICROSECOND).mul(brassiness);
  const most = measured.shock && brassiness.max(1).mul(measured.shock);
  return highpass(cutoff).apply(steepen(bore.right.incoming, lead, measured.steps, most, measured.sharpestHz));
}

/** What is heard in front of the bell, whose beam narrows as the frequency rises. */
export function beamed(sounds: readonly Signal[], beam?: number): readonly Signal[] {
  if (!beam) return sounds;
  return sideBySide(
    sounds.map((sound) => ({ sound })),
    ({ sound }) => highpass(beam).apply(sound),
  );
}

/** A mute holds back what lies below its resonance, and rings at it. */
export function muted(sounds: readonly Signal[], frequency: number, depth: Signal): Signal[] {
  const formants = [
    [frequency, 3, 7],
    [frequency * 2.1, 3, -9],
  ] as const;
  return sideBySide(
    sounds.map((sound) => ({ sound })),
    ({ sound }) => mix(sound, radiation(sound, { lowest: frequency * 0.4, formants }).mul(0.6), depth),
  );
}
