/**
 * The measurements that a saved fit of each family holds. Each family's `measurements.ts` says what they mean. Files depend on
 * these names: a new measurement has to be optional, and to change nothing where it is left out.
 */
import * as z from "zod/mini";
import { between, fields, whole } from "../../base/shapes.ts";

type Figure = z.ZodMiniNumber;

export const list = <Shape extends z.ZodMiniType>(shape: Shape, most: number, least = 0): z.ZodMiniArray<Shape> =>
  z.array(shape).check(z.minLength(least), z.maxLength(most));
const pair = (figure: Figure): z.ZodMiniTuple<[Figure, Figure], null> => z.tuple([figure, figure]);
const overRange = (figure: Figure): z.ZodMiniTuple<[Figure, Figure, Figure], null> => z.tuple([figure, figure, figure]);
const overKeys = (figure: Figure): z.ZodMiniTuple<[Figure, Figure, Figure, Figure, Figure], null> =>
  z.tuple([figure, figure, figure, figure, figure]);
const scaled = (figure: Figure): z.ZodMiniTuple<[Figure, Figure], null> => z.tuple([figure, between(0.01, 100)]);

export const [KEY, HERTZ, Q] = [between(-12, 139), between(10, 24000, "Hz"), between(0.2, 100)];
const [SHARE, AMOUNT, DECIBELS] = [between(0, 1), between(0, 100), between(-130, 130, "dB")];
const [SECONDS, CENTS] = [between(1e-3, 100, "s"), between(-1200, 1200, "cents")];
const [MILLISECONDS, MICROSECONDS] = [between(1e-3, 100, "ms"), between(1, 1e4, "µs")];
const ECHOES = list(between(1e-3, 0.05, "s"), 4);
export const DRAINS = list(z.tuple([HERTZ, Q, between(0, 300)]), 16);

const MEMBER = {
  range: pair(KEY).check(z.refine(([low, high]) => low < high, "must rise")),
  body: fields({
    lowest: z.optional(HERTZ),
    highest: z.optional(HERTZ),
    formants: list(z.tuple([HERTZ, Q, between(-30, 30, "dB")]), 64),
    width: z.optional(SHARE),
    dense: fields({
      from: HERTZ,
      share: SHARE,
      spacing: between(2, 200, "Hz"),
      decay: between(0.01, 5, "s"),
      pattern: z.optional(whole(0, 1e6)),
    }),
  }),
};

const SUSTAINED = {
  ...MEMBER,
  vibratoCents: between(0, 60),
  habits: fields({ attack: SECONDS, wander: AMOUNT, swell: SHARE, pulse: z.optional(SHARE) }),
  levelsDb: list(DECIBELS, 16, 1),
  noise: overRange(AMOUNT),
  eddiesHz: HERTZ,
  attackNoise: AMOUNT,
  pull: fields({
    firstKey: KEY,
    keyStep: between(0.1, 24),
    softest: between(0, 0.9),
    rates: list(between(8000, 384000, "Hz"), 4, 1),
    cents: list(list(list(CENTS, 128, 1), 16, 1), 4, 1),
  }),
};
const BLOWN = {
  ...SUSTAINED,
  growthDb: DECIBELS,
  span: z.optional(between(0, 4)),
  cutoffHz: overRange(HERTZ),
  wall: SHARE,
};
const REGISTERS = z.optional(list(z.tuple([KEY, whole(1, 16)]), 8));

export const REED = fields({
  ...BLOWN,
  registers: REGISTERS,
  apex: z.optional(overRange(between(0.01, 0.5))),
  tipHz: z.optional(HERTZ),
  pressure: pair(SHARE),
  opening: overRange(between(0, 4)),
  accent: AMOUNT,
  reedHz: overRange(HERTZ),
  reedQ: Q,
  lowestHarmonic: z.optional(between(1, 10)),
  softLip: z.optional(pair(between(0.1, 1))),
  curl: pair(SHARE),
  flowHeard: z.optional(overRange(AMOUNT)),
});

export const JET = fields({
  ...BLOWN,
  registers: REGISTERS,
  resonator: z.optional(z.enum(["open", "stopped", "vessel"])),
  jetGain: overRange(AMOUNT),
  softGain: AMOUNT,
  offset: overRange(between(0, 4)),
  mouthHeard: overRange(AMOUNT),
  reachHarmonic: z.optional(between(0.1, 100)),
});

export const BRASS = fields({
  ...BLOWN,
  fundamentalKey: z.optional(KEY),
  slide: z.optional(z.boolean()),
  pressure: pair(AMOUNT),
  accent: AMOUNT,
  lipRatio: between(0.1, 2),
  lipQ: Q,
  opening: overRange(between(0, 4)),
  rest: between(-1, 1),
  softness: overRange(between(0, 4)),
  poppingHz: overRange(HERTZ),
  poppingQ: Q,
  steepeningMicroseconds: overRange(MICROSECONDS),
  steps: z.optional(whole(1, 8)),
  shock: z.optional(AMOUNT),
  sharpestHz: z.optional(between(100, 20000)),
  beamHz: z.optional(HERTZ),
  muteHz: HERTZ,
});

export const BOWED = fields({
  ...SUSTAINED,
  strings: list(z.tuple([KEY, between(0.1, 10), between(0.1, 10)]), 8, 1),
  sympathy: AMOUNT,
  evennessDb: list(DECIBELS, 128, 1),
  hair: fields({
    warmingSeconds: z.optional(between(0, 0.01, "s")),
    ribbon: z.optional(SHARE),
    gentlest: between(1, 10),
    nearerOctaves: between(0, 4),
    sharpeningOctaves: between(0, 8),
  }),
  bowPosition: overRange(between(0.02, 0.22)),
  bowForce: pair(AMOUNT),
  decaySeconds: overRange(SECONDS),
  roundingHz: overRange(HERTZ),
});

export const PLUCKED = fields({
  ...MEMBER,
  pluckPosition: scaled(between(0.04, 0.5)),
  slipMicroseconds: scaled(MICROSECONDS),
  decaySeconds: scaled(SECONDS),
  trebleDecaySeconds: scaled(SECONDS),
  crossoverHz: scaled(HERTZ),
  releaseSeconds: SECONDS,
  stiffness: scaled(between(0, 0.002)),
  dispersionSections: whole(1, 16),
  bridgeImpedance: scaled(between(10, 1e4)),
  echoSeconds: ECHOES,
  pluckDegrees: between(0, 90),
  sideways: AMOUNT,
  planeCents: between(0, 50),
  twangCents: scaled(between(0, 100)),
  knock: scaled(AMOUNT),
  scrape: AMOUNT,
  thud: AMOUNT,
  width: z.optional(SHARE),
  pickup: z.optional(between(0.03, 0.5)),
  drains: DRAINS,
  levelsDb: overRange(DECIBELS),
});

export const HAMMERED = fields({
  ...MEMBER,
  firstBichord: KEY,
  firstTrichord: KEY,
  firstUndamped: KEY,
  stiffness: list(z.tuple([KEY, between(1e-9, 0.05)]), 32, 1),
  stretchCents: list(z.tuple([KEY, CENTS]), 32, 1),
  strikePosition: overKeys(between(0.04, 0.5)),
  hammerMassMs: overKeys(MILLISECONDS),
  softnessMs: overKeys(MILLISECONDS),
  exponent: z.optional(between(1, 5)),
  promptDecaySeconds: overKeys(SECONDS),
  decaySeconds: overKeys(SECONDS),
  trebleDecaySeconds: overKeys(SECONDS),
  crossoverHz: HERTZ,
  detuningCents: between(0, 50),
  releaseSeconds: overKeys(SECONDS),
  knock: overKeys(between(1e-6, 100)),
  phantoms: overKeys(between(1e-6, 100)),
  echoSeconds: ECHOES,
  crossingMs: z.optional(list(between(0.1, 20, "ms"), 4)),
  scattered: z.optional(AMOUNT),
  apart: AMOUNT,
  drains: DRAINS,
  levelsDb: overKeys(DECIBELS),
});

export const BAR = fields({
  ...MEMBER,
  modes: list(z.tuple([between(0.2, 100), between(1e-3, 50), SHARE, DECIBELS]), 12, 1),
  decaySeconds: scaled(SECONDS),
  contactMs: scaled(MILLISECONDS),
  mallet: between(0.01, 10),
  knock: scaled(AMOUNT),
  width: SHARE,
  levelsDb: overRange(DECIBELS),
});
