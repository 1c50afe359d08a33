/** The models that a recording can be fitted to, and which of their measurements are fitted. */
import { instruments } from "../../../instruments/index.ts";
import { measurementsOf } from "../../../instruments/members.ts";
import type { Instrument } from "../../model/instrument.ts";
import { type Findings, recipeOf, type Start } from "../../workshop/fitted/findings.ts";
import { type FamilyName, fittedFrom } from "../../workshop/fitted/recipe.ts";

/** How a note was set going. */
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
  /** What a fit starts with in place of the built-in instrument's own. */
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
      slipMicroseconds: [5, 1500, 8],
      decaySeconds: [0.1, 60, 8],
      trebleDecaySeconds: [0.02, 10, 8],
      crossoverHz: [300, 12000, 4],
      bridgeImpedance: [40, 10000, 12],
      knock: [1e-3, 4, 6],
    },
    place: ["pluckPosition", 0.07, 0.1, 0.125, 0.15, 0.18, 0.21, 0.25, 0.29, 0.34, 0.4, 0.46],
    plain: {
      echoSeconds: [],
      planeCents: 0.3,
      twangCents: [4, 0.8],
    },
  },
  hammered: {
    excited: "struck",
    models: ["piano"],
    unknowns: {
      stiffness: [0, 0.05, 1],
      strikePosition: [0.04, 0.5, 1.15],
      softnessMs: [0.03, 6, 2.5],
      promptDecaySeconds: [0.1, 60, 5],
      decaySeconds: [0.2, 90, 5],
      trebleDecaySeconds: [0.03, 10, 5],
      // A louder knock would ring the undamped strings above a treble note itself.
      knock: [1e-3, 0.6, 6],
    },
    place: ["strikePosition", 0.08, 0.1, 0.112, 0.125, 0.14],
    plain: { echoSeconds: [], stretchCents: [[60, 0]], detuningCents: 0.4, firstUndamped: 128 },
  },
  bar: {
    excited: "struck",
    models: ["glockenspiel"],
    unknowns: { contactMs: [0.04, 8, 1], decaySeconds: [0.05, 60, 1], knock: [1e-3, 4, 20] },
    plain: { width: 0.2 },
  },
  reed: {
    excited: "blown",
    manner: { vibrato: 0.2, flux: 1.2 },
    models: ["clarinet", "saxophone", "oboe", "bassoon"],
    unknowns: { noise: NOISE, cutoffHz: [100, 20000, 1.4], flowHeard: [1e-4, 30, 4] },
    plain: { flowHeard: [0.05, 0.15, 0.5] },
  },
  jet: {
    excited: "blown",
    manner: { vibrato: 0.6, flux: 2.8 },
    models: ["flute", "recorder", "pan-flute"],
    unknowns: { noise: NOISE, cutoffHz: [100, 20000, 1.4], offset: [0.02, 0.9, 2] },
  },
  brass: {
    excited: "blown",
    manner: { vibrato: 0.2, flux: 2.4 },
    models: ["trumpet", "horn", "trombone", "tuba"],
    unknowns: { noise: NOISE, cutoffHz: [100, 20000, 1.25], steepeningMicroseconds: [5, 1500, 3] },
  },
  bowed: {
    excited: "bowed",
    manner: { vibrato: 0.8, flux: 2.8 },
    models: ["violin", "viola", "cello", "contrabass"],
    unknowns: { noise: NOISE, bowPosition: [0.06, 0.2, 1.06], roundingHz: [300, 20000, 1.4] },
    place: ["bowPosition", 0.09, 0.105, 0.12, 0.14, 0.16],
    // One note tells nothing of the open strings, or of the body's gaps between other keys.
    plain: { sympathy: 0, evennessDb: [0] },
  },
} as const satisfies Record<FamilyName, Kind>;

export const MODELS: readonly string[] = Object.values<Kind>(KINDS).flatMap(({ models }) => models);

export function kindOf(model: string): Kind {
  return Object.values<Kind>(KINDS).find(({ models }) => models.includes(model)) as Kind;
}

export function isHeld({ excited }: Kind): boolean {
  return excited === "blown" || excited === "bowed";
}

/** Findings, with the built-in instrument that they are stated against. */
export interface Candidate extends Findings {
  readonly model: string;
}

export function startOf(model: string): Start {
  const kind = kindOf(model);
  const family = Object.keys(KINDS).find((name) => KINDS[name as FamilyName] === kind) as FamilyName;
  const measured = { ...measurementsOf(instruments[model as keyof typeof instruments]), ...kind.plain };
  return { family, measured, limits: kind.unknowns };
}

export function built(candidate: Candidate): Instrument {
  return fittedFrom(recipeOf(startOf(candidate.model), candidate));
}
