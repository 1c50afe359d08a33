/** Patches that each show one thing. */
import type { Patch } from "windwire";
import { BODIES } from "./bodies.ts";

const PLUCKED = {
  nut: { kind: "rigid", at: [0, 120] },
  pick: { kind: "pluck", at: [190, 120] },
  bridge: { kind: "rigid", listen: true, at: [720, 120] },
} as const;

export const PATCHES: readonly Patch[] = [
  {
    name: "Plucked string",
    about: "A pulse runs each way and comes back upside down. Turn Place to 0.5, and every even partial goes.",
    params: { place: { min: 0.05, max: 0.5, default: 0.2, help: "Of the pick along the string", gesture: "timbre" } },
    nodes: PLUCKED,
    guides: [
      { from: "nut", to: "pick", length: "place" },
      { from: "pick", to: "bridge", length: { param: "place", from: 0.95, to: 0.5 } },
    ],
  },
  {
    name: "Stepped string",
    about:
      "The far part is four times as heavy, so the step reflects. Set its impedance to 1, and the partials are harmonic again.",
    nodes: { ...PLUCKED, pick: { kind: "pluck", at: [150, 120] }, step: { kind: "junction", at: [380, 120] } },
    guides: [
      { from: "nut", to: "pick", length: 0.3 },
      { from: "pick", to: "step", length: 0.7 },
      { from: "step", to: "bridge", length: 2, impedance: 4 },
    ],
  },
  {
    name: "Bead",
    about: "A bead lets slow waves by and throws sharp ones back. Make it heavier, and the string turns into a gong.",
    nodes: {
      ...PLUCKED,
      pick: { kind: "hammer", hardness: 0.7, at: [170, 120] },
      bead: { kind: "mass", mass: 0.15, at: [460, 120] },
    },
    guides: [
      { from: "nut", to: "pick", length: 0.15 },
      { from: "pick", to: "bead", length: 0.47 },
      { from: "bead", to: "bridge", length: 0.38 },
    ],
  },
  {
    name: "Coupled strings",
    about:
      "One string is struck, and the bridge hands its motion to the other. Lower the bridge's impedance, and they trade it faster.",
    nodes: {
      pin: { kind: "rigid", at: [0, 30] },
      hammer: { kind: "hammer", at: [190, 60] },
      otherPin: { kind: "rigid", at: [0, 220] },
      bridge: { kind: "bridge", impedance: 300, listen: true, at: [720, 130] },
    },
    guides: [
      { from: "pin", to: "hammer", length: 0.12, loss: 0.02 },
      { from: "hammer", to: "bridge", length: 0.88, loss: 0.02 },
      { from: "otherPin", to: "bridge", length: 0.997, loss: 0.02 },
    ],
    body: BODIES.Soundboard,
  },
  {
    name: "Sympathetic strings",
    about: "Two strings stay tuned to C3 and G3. Play a short C or G, and hear them ring on. Then try an F sharp.",
    nodes: {
      nut: { kind: "rigid", at: [0, 20] },
      pick: { kind: "pluck", at: [500, 70] },
      lowPeg: { kind: "rigid", at: [0, 140] },
      highPeg: { kind: "rigid", at: [160, 250] },
      bridge: { kind: "bridge", impedance: 200, listen: true, at: [720, 130] },
    },
    guides: [
      { from: "nut", to: "pick", length: 0.82 },
      { from: "pick", to: "bridge", length: 0.18 },
      { from: "lowPeg", to: "bridge", fixedAt: 130.81, impedance: 0.3 },
      { from: "highPeg", to: "bridge", fixedAt: 196, impedance: 0.3 },
    ],
    body: BODIES.Guitar,
  },
  {
    name: "Bowed string",
    about: "One sharp corner goes round, and the string slips once as it passes. Lighten the bow, and it slips twice.",
    nodes: {
      finger: { kind: "rigid", at: [0, 120] },
      bow: { kind: "bow", at: [540, 120] },
      bridge: { kind: "bridge", listen: true, at: [720, 120] },
    },
    guides: [
      { from: "finger", to: "bow", length: 0.88 },
      { from: "bow", to: "bridge", length: 0.12 },
    ],
    body: BODIES.Violin,
  },
  {
    name: "Clarinet",
    about:
      "A wave needs two round trips to come back upright, so the even harmonics are missing. Open the hole, and it jumps up.",
    params: { hole: { min: 0, max: 1, default: 0, help: "How far the finger is off it", gesture: "foot" } },
    nodes: {
      reed: { kind: "reed", at: [0, 120] },
      hole: { kind: "hole", opening: "hole", listen: true, at: [500, 120] },
      bell: { kind: "bell", cutoff: 10, listen: true, at: [720, 120] },
    },
    guides: [
      { from: "reed", to: "hole", length: 0.76 },
      { from: "hole", to: "bell", length: 0.24 },
    ],
  },
  {
    name: "Side branch",
    about:
      "A closed branch swallows the frequency that fits it as a quarter wave. Change its length, and watch the notch move.",
    nodes: {
      reed: { kind: "reed", at: [0, 220] },
      tee: { kind: "junction", at: [320, 220] },
      cap: { kind: "rigid", at: [320, 10] },
      end: { kind: "open", listen: true, at: [720, 220] },
    },
    guides: [
      { from: "reed", to: "tee", length: 0.4 },
      { from: "tee", to: "end", length: 0.6 },
      { from: "tee", to: "cap", length: 0.22, impedance: 2 },
    ],
  },
  {
    name: "Flute",
    about:
      "Both ends are open, so every harmonic fits. Make the far end rigid for a stopped pipe, or double the jet's speed.",
    nodes: { jet: { kind: "jet", at: [0, 120] }, end: { kind: "open", listen: true, at: [720, 120] } },
    guides: [{ from: "jet", to: "end" }],
  },
  {
    name: "Stepped horn",
    about:
      "Each step out makes the bore more like a cone. Raise Tension, and the lips climb from one resonance to the next.",
    params: { tension: { min: 0.8, max: 5, default: 1, help: "Of the lips", gesture: "timbre" } },
    nodes: {
      lips: { kind: "lips", tension: "tension", at: [0, 120] },
      step: { kind: "junction", at: [260, 120] },
      flare: { kind: "junction", at: [500, 120] },
      bell: { kind: "bell", listen: true, at: [720, 120] },
    },
    guides: [
      { from: "lips", to: "step" },
      { from: "step", to: "flare", impedance: 0.33 },
      { from: "flare", to: "bell", length: 0.9, impedance: 0.17 },
    ],
  },
  {
    name: "Bowed tube",
    about: "The bow rubs a piston at one end, as in Kundt's tube. Open the other end, and it only pumps a steady flow.",
    nodes: { bow: { kind: "bow", at: [0, 120] }, end: { kind: "rigid", listen: true, at: [720, 120] } },
    guides: [{ from: "bow", to: "end", kind: "bore" }],
  },
  {
    name: "Dead note",
    about:
      "A guitar's top rings at A2. That note is loud and soon gone, since the bridge gives way there. Compare F2 and C3.",
    range: [40, 76],
    nodes: {
      ...PLUCKED,
      bridge: { kind: "bridge", impedance: 400, modes: [[110, 25, 20]], listen: true, at: [720, 120] },
    },
    guides: [
      { from: "nut", to: "pick", length: 0.2 },
      { from: "pick", to: "bridge", length: 0.8 },
    ],
  },
  {
    name: "Wolf",
    about:
      "A cello's body rings at F3, and that note howls. Turn up Cure: the string behind the bridge, tuned to F3 by a weight, holds the bridge still there.",
    range: [36, 72],
    params: { cure: { min: 0, max: 1, default: 0, help: "How firmly the weighted string behind the bridge holds it" } },
    nodes: {
      nut: { kind: "rigid", at: [0, 120] },
      bow: { kind: "bow", at: [400, 120] },
      bridge: { kind: "bridge", impedance: 300, modes: [[174.6, 40, 34]], listen: 0.5, at: [560, 120] },
      tailpiece: { kind: "rigid", at: [720, 200] },
    },
    guides: [
      { from: "nut", to: "bow", length: 0.88 },
      { from: "bow", to: "bridge", length: 0.12 },
      { from: "bridge", to: "tailpiece", fixedAt: 174.6, impedance: { param: "cure", from: 0.001, to: 1 }, loss: 1 },
    ],
  },
  {
    name: "Blown string",
    about:
      "A reed drives a stiff string, whose partials do not agree. Add more stiffness, and it pulls further from its resonance.",
    nodes: {
      reed: { kind: "reed", at: [0, 120] },
      bead: { kind: "mass", mass: 0.08, at: [420, 120] },
      end: { kind: "open", listen: true, at: [720, 120] },
    },
    guides: [
      { from: "reed", to: "bead", length: 0.6, kind: "string", stiffness: 0.003 },
      { from: "bead", to: "end", length: 0.4, kind: "string", stiffness: 0.003 },
    ],
  },
  {
    name: "Ring",
    about:
      "The two waves never reflect, and go round for ever. Make the bead heavier, and each partial splits into a beating pair.",
    nodes: {
      hammer: { kind: "hammer", hardness: 0.7, at: [120, 140] },
      bead: { kind: "mass", mass: 0.004, at: [520, 10] },
      ear: { kind: "junction", listen: true, at: [600, 250] },
    },
    guides: [
      { from: "hammer", to: "bead", length: 0.36 },
      { from: "bead", to: "ear", length: 0.21 },
      { from: "ear", to: "hammer", length: 0.43 },
    ],
  },
];
