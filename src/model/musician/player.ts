/** How the members of every blown and bowed family are described. */
import { type BodyOptions, curve, type Habits, type PullTable, type Signal } from "windwire/model";

/** A quantity at the lowest, middle and highest keys of the range. */
export type OverRange = readonly [low: number, middle: number, high: number];

/** Its value at a pitch, or that of one that is given at more keys, evenly spaced. */
export function overRange(values: readonly number[], [low, high]: readonly [number, number], pitch: Signal): Signal {
  return curve(
    pitch,
    values.map((value, i) => [low + ((high - low) * i) / (values.length - 1), value]),
  );
}

export interface SustainedMeasurements {
  readonly id: string;
  readonly name: string;
  readonly range: readonly [number, number];
  /** The usual depth of vibrato, in cents. */
  readonly vibratoCents: number;
  readonly habits: Habits;
  /** In dB, at the usual dynamic, for evenly spaced keys from the lowest to the highest. */
  readonly levelsDb: readonly number[];
  readonly body: BodyOptions;
  /** Written by `npm run tune`, for an exciter that pulls the pitch. */
  readonly pull?: PullTable;
}
