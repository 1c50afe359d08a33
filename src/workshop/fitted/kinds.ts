/** The models that a recording can be fitted to, and which of their measurements are fitted. */

export type Excited = "plucked" | "struck" | "blown" | "bowed";

/** A measurement that is fitted: the least and the most that it may be, and the factor either way within which it is looked for. */
export type Unknown = readonly [least: number, most: number, reach: number];

export interface Kind {
  readonly excited: Excited;
  /** The built-in instruments that a fit may start from, and which give it all that is not fitted. */
  readonly models: readonly string[];
  /** By the name that the family's measurements give them. */
  readonly unknowns: Readonly<Record<string, Unknown>>;
  /** The one that is the exciter's place, and the values to try for it, since it has many good ones. */
  readonly place?: readonly [name: string, ...values: number[]];
  /** For a held note: the part of its players who use vibrato, and its usual `fluxOf`. */
  readonly manner?: { readonly vibrato: number; readonly flux: number };
  /** What else a fitted model has in place of the built-in one's. */
  readonly plain?: Readonly<Record<string, unknown>>;
}

/** It is measured, and not searched for. */
const NOISE: Unknown = [1e-3, 3, 1];

export const KINDS = {
  plucked: {
    excited: "plucked",
    models: ["guitar-steel", "guitar-nylon", "harp", "guitar-electric", "bass"],
    unknowns: {
      stiffness: [0, 0.002, 1],
      pluckPosition: [0.04, 0.5, 1.15],
      slip: [5, 1500, 8],
      decay: [0.1, 60, 8],
      trebleDecay: [0.02, 10, 8],
      crossover: [300, 12000, 4],
      bridgeImpedance: [40, 10000, 12],
      knock: [1e-3, 4, 6],
    },
    place: ["pluckPosition", 0.07, 0.1, 0.125, 0.15, 0.18, 0.21, 0.25, 0.29, 0.34, 0.4, 0.46],
    plain: {
      openStrings: undefined,
      sympathetic: undefined,
      echoes: [],

      planes: 0.3,
      twang: [4, 0.8],
    },
  },
  hammered: {
    excited: "struck",
    models: ["piano"],
    unknowns: {
      stiffness: [0, 0.05, 1],
      strikePosition: [0.04, 0.5, 1.15],
      softness: [0.03, 6, 2.5],
      promptDecay: [0.1, 60, 5],
      decay: [0.2, 90, 5],
      trebleDecay: [0.03, 10, 5],
      // A louder knock would ring the undamped strings above a treble note itself.
      knock: [1e-3, 0.6, 6],
    },
    place: ["strikePosition", 0.08, 0.1, 0.112, 0.125, 0.14],
    plain: { echoes: [], stretch: [[60, 0]], detuning: 0.4, firstUndamped: 128 },
  },
  bar: {
    excited: "struck",
    models: ["glockenspiel"],
    unknowns: { contact: [0.04, 8, 1], decay: [0.05, 60, 1], knock: [1e-3, 4, 20] },
    plain: { width: 0.2 },
  },
  reed: {
    excited: "blown",
    manner: { vibrato: 0.2, flux: 1.2 },
    models: ["clarinet", "saxophone", "oboe", "bassoon"],
    unknowns: { noise: NOISE, cutoff: [100, 20000, 1.4], flowHeard: [1e-4, 30, 4] },
  },
  jet: {
    excited: "blown",
    manner: { vibrato: 0.6, flux: 2.8 },
    models: ["flute", "recorder", "pan-flute"],
    unknowns: { noise: NOISE, cutoff: [100, 20000, 1.4], offset: [0.02, 0.7, 2] },
  },
  brass: {
    excited: "blown",
    manner: { vibrato: 0.2, flux: 2.4 },
    models: ["trumpet", "horn", "trombone", "tuba"],
    unknowns: { noise: NOISE, cutoff: [100, 20000, 1.25], steepening: [5, 500, 3] },
  },
  bowed: {
    excited: "bowed",
    manner: { vibrato: 0.8, flux: 2.8 },
    models: ["violin", "viola", "cello", "contrabass"],
    unknowns: { noise: NOISE, bowPosition: [0.06, 0.2, 1.06], rounding: [300, 20000, 1.4] },
    place: ["bowPosition", 0.09, 0.105, 0.12, 0.14, 0.16],
  },
} as const satisfies Record<string, Kind>;

export const MODELS: readonly string[] = Object.values<Kind>(KINDS).flatMap(({ models }) => models);

export function kindOf(model: string): Kind {
  return Object.values<Kind>(KINDS).find(({ models }) => models.includes(model)) as Kind;
}

export function isHeld({ excited }: Kind): boolean {
  return excited === "blown" || excited === "bowed";
}
