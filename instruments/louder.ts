/** From a model's pressure or force to the middle and the side of what is heard. */
import { fromDecibels, highpass, type Note, type Signal, type Value } from "windwire/model";
import type { OverRange, SustainedMeasurements } from "../src/model/musician/player.ts";
import { type Performance, USUAL_DYNAMIC } from "../src/model/musician/performance.ts";

/** The sound at its key's level, from the player's seat. */
export function seated(
  { levelsDb: levels }: SustainedMeasurements,
  { fingering, place }: Performance,
  sound: Signal,
  gain: Value = 1,
): [Signal, Signal] {
  const middle = sound.mul(fromDecibels(fingering.overRange(levels)).mul(place.share).mul(gain));
  return [middle, middle.mul(place.seat.held())];
}

/** For a model whose own amplitude and spectrum vary less between speaking and choking than the real instrument's do. */
export interface AssistedMeasurements extends SustainedMeasurements {
  /** The dB by which the oscillation itself grows from a dynamic of 0 to one of 1. */
  readonly growthDb: number | OverRange;
  /** The dB by which its upper harmonics grow besides, beyond what the oscillation gives them. */
  readonly tiltDb?: number;
}

/** The growth and the tilt level off this far above the usual dynamic. */
const LEVELLING = 0.25;
/** The tilt lies above this harmonic. */
const TILTED_HARMONIC = 2.5;

/** The same, with a gain and a tilt that make up the rest of the dynamic. */
export function assisted(
  measured: AssistedMeasurements,
  note: Note,
  played: Performance,
  sound: Signal,
): [Signal, Signal] {
  const { growthDb: growth, tiltDb: tilt } = measured;
  const louder = played.moving.sub(USUAL_DYNAMIC).min(LEVELLING);
  const grown = louder.mul(typeof growth === "number" ? growth : played.fingering.overRange(growth));
  const treble = (by: number): Signal =>
    highpass(note.frequency.mul(TILTED_HARMONIC))
      .apply(sound)
      .mul(fromDecibels(louder.mul(by)).sub(1));
  const gain = played.amplitude.mul(fromDecibels(grown.neg())).mul(played.asked.below(1e-6, 0, 1));
  return seated(measured, played, tilt ? sound.add(treble(tilt)) : sound, gain);
}
