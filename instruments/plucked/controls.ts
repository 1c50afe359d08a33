import {
  articulationControl,
  humanControl,
  type ParamDeclaration,
  type ParamSignals,
  strumControl,
} from "windwire/model";
import type { PluckedMeasurements } from "./measurements.ts";

const PLUCKED_ARTICULATIONS = ["normal", "harmonic"] as const;
export type PluckedChoices = { articulation: (typeof PLUCKED_ARTICULATIONS)[number] };

/** Those that an instrument has only if it has a pickup, free strings, frets or a flat bridge. */
export type ExtraParam = "pickupPosition" | "sympathy" | "articulation" | "glide" | "buzz" | "frets" | "slap";
export type PluckedSignals = ParamSignals<PluckedParam> & Partial<ParamSignals<ExtraParam>>;

export type PluckedParam =
  | "pluckPosition"
  | "hardness"
  | "palmMute"
  | "decay"
  | "trebleDecay"
  | "release"
  | "stiffness"
  | "bridgeImpedance"
  | "bodyResonance"
  | "noises"
  | "twang"
  | "human"
  | "strum";

function pickup({ pickup: usual }: PluckedMeasurements): { pickupPosition?: ParamDeclaration } {
  const help = "Distance of the pickup from the bridge, as a part of the open string";
  return usual ? { pickupPosition: { group: "body", min: 0.03, max: 0.5, default: usual, help } } : {};
}

export function controlsOf(measured: PluckedMeasurements): Record<PluckedParam, ParamDeclaration> {
  const exciter = { group: "exciter" } as const;
  const seconds = { unit: "s", max: 60 } as const;
  return {
    pluckPosition: {
      ...exciter,
      min: 0.04,
      max: 0.5,
      perNote: true,
      default: measured.pluckPosition[0],
      help: "Distance of the pluck from the bridge, as a part of the open string",
    },
    hardness: { ...exciter, min: 0, max: 1, default: 0.5, help: "From a soft fingertip to a hard pick" },
    palmMute: { ...exciter, min: 0, max: 1, default: 0, help: "Weight of the hand on the strings at the bridge" },
    decay: {
      ...seconds,
      min: 0.1,
      default: measured.decaySeconds[0],
      help: "Time for a middle string's first partial to fall 60 dB, on a rigid bridge",
    },
    trebleDecay: {
      ...seconds,
      min: 0.02,
      max: 10,
      default: measured.trebleDecaySeconds[0],
      help: "Time for a middle string's highest partials to fall 60 dB",
    },
    release: {
      ...seconds,
      min: 0.02,
      max: 20,
      default: measured.releaseSeconds,
      help: "Time to fall 60 dB once the note is let go",
    },
    stiffness: {
      min: 0,
      max: 0.002,
      default: measured.stiffness[0],
      help: "How far a middle string's partials are stretched: its inharmonicity B",
    },
    bridgeImpedance: {
      group: "body",
      min: 10,
      max: 10000,
      default: measured.bridgeImpedance[0],
      help: "The bridge's impedance over the string's: a lighter bridge drains the string sooner",
    },
    bodyResonance: { group: "body", min: 0, max: 2, default: 1, help: "Strength of the body's resonances" },
    ...pickup(measured),
    noises: {
      ...exciter,
      min: 0,
      max: 4,
      default: 1,
      help: "Factor on the scrape and knock of the pluck, and the thud that ends a note",
    },
    twang: { min: 0, max: 4, default: 1, help: "Factor on how sharp a hard pluck starts" },
    human: humanControl(),
    ...(measured.sympathetic && {
      sympathy: {
        group: "body",
        min: 0,
        max: 4,
        default: 1,
        help: "Factor on the ringing of the strings that are not played",
      },
    }),
    ...(measured.roll && {
      buzz: {
        group: "body",
        min: 0,
        max: 2,
        default: 1,
        help: "Factor on the flatness of the bridge: at 0 it is a sharp edge",
      },
    }),
    ...(measured.openStrings && {
      articulation: articulationControl(PLUCKED_ARTICULATIONS),
      glide: {
        ...exciter,
        min: 0,
        max: 2,
        default: 0,
        unit: "s",
        help: "Time to slide between slurred notes; at 0 they are hammered on and pulled off",
      },
    }),
    strum: strumControl(),
    ...(measured.openStrings && {
      frets: {
        min: 0,
        max: 1,
        default: measured.roll ? 0 : 1,
        help: "From a smooth slide to one that steps over each fret",
      },
    }),
    ...(measured.slapsFrom && {
      slap: {
        ...exciter,
        min: 0,
        max: 2,
        default: 1,
        help: "How low the strings lie: at 1 a hard note slaps the frets, and at 0 none",
      },
    }),
  };
}
