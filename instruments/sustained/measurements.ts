/** How the members of every blown and bowed family are described. */
import { type BodyOptions, curve, type Habits, type PullTable, type Signal } from "windwire/model";

/** A quantity at the lowest, middle and highest keys of the range. */
export type OverRange = readonly [low: number, middle: number, high: number];

/** Its value at a pitch. */
export function overRange(values: OverRange, [low, high]: readonly [number, number], pitch: Signal): Signal {
  return curve(pitch, [
    [low, values[0]],
    [(low + high) / 2, values[1]],
    [high, values[2]],
  ]);
}

export interface SustainedMeasurements {
  readonly id: string;
  readonly name: string;
  readonly range: readonly [number, number];
  /** The usual depth of vibrato, in cents. */
  readonly vibrato: number;
  readonly habits: Habits;
  /** In dB, at the usual dynamic. */
  readonly levels: OverRange;
  readonly body: BodyOptions;
  /** Written by `npm run tune`, for an exciter that pulls the pitch. */
  readonly pull?: PullTable;
}
