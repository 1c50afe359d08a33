/** What a network is made of: each kind of node, and the values that it and a guide take. */

/** What is shared where guides meet: strings move together, and bores have one pressure. */
export type Waves = "velocity" | "pressure";

/** A value's limits, and what it does. */
export interface ValueSpec {
  readonly min: number;
  readonly max: number;
  readonly default: number;
  readonly unit?: string;
  readonly help: string;
}

/** One kind of node. */
export interface KindSpec {
  readonly help: string;
  /** What the guides that meet there share. Without it, that is up to the first of them. */
  readonly waves?: Waves;
  /** True if each guide ends there by itself, and passes nothing to the others. */
  readonly apart?: boolean;
  /** For an exciter: how it is played. One that "sings" sets its own pitch. */
  readonly played?: "struck" | "bowed" | "blown" | "sung";
  readonly values: Readonly<Record<string, ValueSpec>>;
}

const factor = (help: string, max = 4): ValueSpec => ({ min: 0, max, default: 1, help });
const share = (help: string): ValueSpec => ({ min: 0, max: 1, default: 0.5, help });

const resistance = { min: 0, max: 1000, default: 0, help: "Friction, beside an impedance of 1" };
const stiffness = { min: 0, max: 1000, help: "At 1 it is as stiff as a guide of length 1 and impedance 1" };
const breath = {
  pressure: factor("The breath, over what the player would choose", 3),
  brightness: share("From a round tone to a bright one"),
  noise: share("Turbulence in the breath"),
};

/** Every kind of node in a patch, with the values that it takes. */
export const nodeKinds = {
  rigid: { help: "A fixed end of a string, or a closed end of a bore", waves: "pressure", apart: true, values: {} },
  open: { help: "An open end of a bore, or a free end of a string", waves: "velocity", apart: true, values: {} },
  junction: { help: "Joins any number of guides, and loses nothing", values: {} },
  mass: {
    help: "A bead on a string, or a plug of air in a bore",
    waves: "velocity",
    values: {
      mass: { min: 0, max: 100, default: 0.1, help: "At 1 it is as heavy as a guide of length 1 and impedance 1" },
      stiffness: { ...stiffness, default: 0 },
      resistance,
    },
  },
  spring: {
    help: "Ties a string to something fixed, or closes a bore with a skin",
    waves: "velocity",
    values: { stiffness: { ...stiffness, default: 2 }, resistance },
  },
  bridge: {
    help: "A heavy end that yields a little, so that the strings on it feel each other",
    waves: "velocity",
    values: { impedance: { min: 0.01, max: 1e5, default: 300, help: "The lower, the sooner it drains the strings" } },
  },
  hole: {
    help: "A tone hole in the side of a bore",
    waves: "pressure",
    values: {
      opening: { min: 0, max: 1, default: 1, help: "From shut to open" },
      chimney: { min: 0.001, max: 10, default: 0.06, help: "The length of guide that its air weighs as much as" },
    },
  },
  bell: {
    help: "An end that turns low waves back and lets high ones out",
    waves: "pressure",
    values: { cutoff: { min: 1, max: 40, default: 6, help: "The harmonic above which waves escape" } },
  },
  pluck: {
    help: "A pick or a finger that draws the guide aside and lets go",
    waves: "velocity",
    played: "struck",
    values: { force: factor("Over what the velocity asks", 2), hardness: share("From a fingertip to a pick") },
  },
  hammer: {
    help: "A felt hammer, which the guide throws back",
    waves: "velocity",
    played: "struck",
    values: {
      force: factor("Over what the velocity asks", 2),
      hardness: share("From soft felt to wood"),
      weight: { min: 0.1, max: 10, default: 1, help: "A heavy one stays on for longer" },
    },
  },
  bow: {
    help: "Rosined hair, which sticks and slips",
    waves: "velocity",
    played: "bowed",
    values: {
      force: factor("The bow's weight, over what the player would choose"),
      speed: factor("The bow's speed, over what the player would choose"),
      noise: share("The rosin's grain"),
    },
  },
  reed: { help: "A valve that the breath blows shut", waves: "pressure", played: "blown", values: breath },
  lips: {
    help: "A valve that the breath blows open",
    waves: "pressure",
    played: "blown",
    values: { ...breath, tension: { min: 0.5, max: 6, default: 1, help: "Tighter lips climb to higher resonances" } },
  },
  jet: {
    help: "A sheet of air across an open mouth",
    waves: "velocity",
    played: "blown",
    values: { ...breath, speed: { min: 0.5, max: 6, default: 1, help: "A faster jet jumps to a higher resonance" } },
  },
  glottis: { help: "Vocal folds, which set their own pitch", waves: "pressure", played: "sung", values: breath },
  freeReed: {
    help: "An accordion's tongue, which sets its own pitch",
    waves: "pressure",
    played: "sung",
    values: breath,
  },
} as const satisfies Record<string, KindSpec>;

/** The name of a kind of node. */
export type NodeKind = keyof typeof nodeKinds;

/** The values that a guide takes. The defaults of its losses suit what plays it: docs/patches.md lists them. */
export interface GuideValues<Given> {
  /** The time that a wave takes along it, against the other guides. The default is 1. */
  readonly length?: Given;
  /** High for a heavy string or a narrow bore, against the other guides. The default is 1. */
  readonly impedance?: Given;
  /** What a wave loses in each period of the note, in dB. The default on a struck string is 0.04. */
  readonly loss?: Given;
  /** What the highest partials lose besides, in dB. The default on a struck string is 0.6. */
  readonly trebleLoss?: Given;
  /** The harmonic at which that extra loss is half there. The default on a struck string is 16. */
  readonly crossover?: Given;
  /** Stretches partial k by √(1 + stiffness × k²). The default is 0. */
  readonly stiffness?: Given;
}

/** The limits of the values that a guide takes. Its losses are by default those that suit what plays it, and these for a string that is struck. */
export const guideValues = {
  length: { min: 0.001, max: 1000, default: 1, help: "The time that a wave takes along it, against the other guides" },
  impedance: { min: 0.001, max: 1000, default: 1, help: "High for a heavy string or a narrow bore" },
  loss: { min: 0, max: 20, default: 0.04, unit: "dB", help: "What a wave loses in each period of the note" },
  trebleLoss: { min: 0, max: 60, default: 0.6, unit: "dB", help: "What the highest partials lose besides" },
  crossover: { min: 1, max: 100, default: 16, help: "The harmonic at which that extra loss is half there" },
  stiffness: { min: 0, max: 0.02, default: 0, help: "Stretches partial k by √(1 + stiffness × k²)" },
} as const satisfies Required<GuideValues<ValueSpec>>;
