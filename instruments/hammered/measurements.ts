import { type BodyOptions, curve, type Drain, exp2, type Signal, type Value } from "windwire/model";

/** A quantity at five keys, evenly spaced from the lowest to the highest. */
export type OverKeys = readonly [number, number, number, number, number];
export type Points = readonly (readonly [key: number, value: number])[];

export interface HammeredMeasurements {
  readonly id: string;
  readonly name: string;
  readonly range: readonly [number, number];
  /** The lowest keys with two strings, with three, and with no damper. */
  readonly firstBichord: number;
  readonly firstTrichord: number;
  readonly firstUndamped: number;
  /** The inharmonicity B. */
  readonly stiffness: Points;
  /** The cents by which a tuner stretches the octaves to suit it. */
  readonly stretchCents: Points;
  /** From the far end, as a part of the string. */
  readonly strikePosition: OverKeys;
  /** In ms: see `HammerOptions`. */
  readonly hammerMassMs: OverKeys;
  readonly softnessMs: OverKeys;
  /** As in `hammer`. */
  readonly exponent?: number;
  /** Seconds to fall by 60 dB: strings that push the bridge in step, strings that do not, and partials far above `crossover` Hz. */
  readonly promptDecaySeconds: OverKeys;
  readonly decaySeconds: OverKeys;
  readonly trebleDecaySeconds: OverKeys;
  readonly crossoverHz: number;
  /** Cents between the strings of one key. */
  readonly detuningCents: number;
  /** Seconds to fall by 60 dB under the damper. */
  readonly releaseSeconds: OverKeys;
  /** How much of the hammer's blow reaches the soundboard through the frame. */
  readonly knock: OverKeys;
  /** How loud the partials are that a string makes by stretching as it swings, beside the square of its wave. */
  readonly phantoms: OverKeys;
  /** The factor by which the string's first lengthwise resonance adds to those that lie near it. */
  readonly lengthwise?: number;
  /** The seconds after which the soundboard echoes the bridge's motion, as in `Ripple`. */
  readonly echoSeconds: readonly number[];
  /** How well the strings' motion against each other is heard, since each has its own place on the bridge. */
  readonly apart: number;
  /** How much more of the upper partials goes by way of the soundboard's many resonances than their `share`. The default is 1.8. */
  readonly scattered?: number;
  /** The times in which bending waves cross the soundboard. Its sound builds up over several crossings. By default it is there at once. */
  readonly crossingMs?: readonly number[];
  /** Resonances of the body that are known one by one, as in `drainFilter`. */
  readonly drains?: readonly Drain[];
  readonly body: BodyOptions;
  /** In dB. */
  readonly levelsDb: OverKeys;
  /** In dB for each key, from `npm run tune`. By default all keys are played alike. */
  readonly evennessDb?: readonly number[];
}

export function inLogarithms(key: Value, points: Points): Signal {
  return exp2(
    curve(
      key,
      points.map(([at, value]) => [at, Math.log2(value)]),
    ),
  );
}

export function pointsOf({ range: [low, high] }: HammeredMeasurements, values: OverKeys): Points {
  return values.map((value, i) => [low + ((high - low) * i) / 4, value]);
}
