/** How the measurements of a struck or plucked instrument change along its range. */
import { curve, fromDecibels, pow, signal, type Signal, table, type Value } from "windwire/model";

/** A quantity at the middle of the range, and the factor on it for each octave up. */
export type Scaled = readonly [middle: number, perOctave: number];

interface Ranged {
  readonly range: readonly [number, number];
  /** In dB at the lowest, middle and highest keys. */
  readonly levelsDb: readonly [number, number, number];
  readonly evennessDb?: readonly number[];
}

/** Semitones beyond the range at which the instrument stops changing. */
const MARGIN = 6;

/** Gives a quantity at `key`. A `setting` takes the place of its middle value. */
export function scalingAt(key: Signal, { range: [low, high] }: Ranged): (quantity: Scaled, setting?: Signal) => Signal {
  const octaves = key
    .clamp(low - MARGIN, high + MARGIN)
    .sub((low + high) / 2)
    .div(12);
  return ([middle, perOctave], setting = signal(middle)) => setting.mul(pow(perOctave, octaves));
}

/** In dB: what a player or a technician does for a key that the body favours more or less than its neighbours. */
export function evenedAt(key: Signal, { range: [low], evennessDb }: Omit<Ranged, "levelsDb">): Value {
  return evennessDb ? table(evennessDb, key.sub(low)) : 0;
}

/** As a factor. */
export function levelAt(key: Signal, measured: Ranged): Signal {
  const {
    range: [low, high],
    levelsDb,
  } = measured;
  return fromDecibels(
    curve(key, [
      [low, levelsDb[0]],
      [(low + high) / 2, levelsDb[1]],
      [high, levelsDb[2]],
    ]).add(evenedAt(key, measured)),
  );
}

/** From `width` to the left at the lowest key, to as far to the right at the highest. */
export function placeAt(key: Signal, { range: [low, high] }: Pick<Ranged, "range">, width: number): Signal {
  return curve(key, [
    [low, -width],
    [high, width],
  ]);
}
