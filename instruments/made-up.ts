/** For a model whose own amplitude and spectrum vary less between speaking and choking than the real instrument's do. */
import {
  fromDecibels,
  highpass,
  type OverRange,
  type Played,
  seated,
  type Signal,
  USUAL_DYNAMIC,
} from "windwire/model";
import type { SustainedMeasurements } from "./sustained.ts";

export interface MadeUpMeasurements extends SustainedMeasurements {
  /** How far the oscillation itself grows from a dynamic of 0 to one of 1. */
  readonly ownGrowthDb: OverRange;
  /** How far its upper harmonics grow besides, beyond what the oscillation gives them. */
  readonly tiltDb: number;
}

/** The growth and the tilt level off this far above the usual dynamic. */
const LEVELLING = 0.25;
/** The tilt lies above this harmonic. */
const TILTED_HARMONIC = 2.5;

/** As `seated`, with a gain and a tilt that make up the rest of the dynamic. */
export function withDynamicMadeUp(
  { ownGrowthDb, tiltDb }: MadeUpMeasurements,
  played: Played,
  sound: Signal,
): [Signal, Signal] {
  const louder = played.moving.sub(USUAL_DYNAMIC).min(LEVELLING);
  const treble = highpass(played.note.frequency.mul(TILTED_HARMONIC))
    .apply(sound)
    .mul(fromDecibels(louder.mul(tiltDb)).sub(1));
  const gain = played.amplitude
    .mul(fromDecibels(louder.mul(played.fingering.overRange(ownGrowthDb)).neg()))
    .mul(played.asked.below(1e-6, 0, 1));
  return seated(played, sound.add(treble), gain);
}
