import { effortControl, type ParamDeclaration, type PhrasingParam } from "windwire/model";
import { phrasingOf } from "../sustained.ts";
import type { BowedMeasurements } from "./measurements.ts";

export type BowedParam =
  | PhrasingParam
  | "bowSpeed"
  | "bowForce"
  | "bowPosition"
  | "bowNoise"
  | "decay"
  | "bodyResonance"
  | "bodySize"
  | "mute";

export type BowedChoices = {
  articulation: "normal" | "pizzicato" | "spiccato" | "tremolo" | "ponticello" | "harmonic";
};

export function controlsOf(measured: BowedMeasurements): Record<BowedParam, ParamDeclaration> {
  const group = "exciter";
  return {
    bowSpeed: effortControl("Speed of the bow, which its force follows"),
    bowForce: {
      group,
      min: 0,
      max: 4,
      default: 1,
      help: "Factor on the usual force: too little whistles, too much chokes the string",
    },
    bowPosition: {
      group,
      min: 0.02,
      max: 0.22,
      default: measured.bowPosition[1],
      reach: [0.2, 0.07],
      help: "Distance of the bow from the bridge in the middle of the range, as a part of the string",
    },
    bowNoise: { group, min: 0, max: 1, default: 0.5, help: "Hiss of the hair as the string slides" },
    ...phrasingOf(measured, 0.025),
    decay: {
      min: 0.2,
      max: 12,
      default: measured.decaySeconds[1],
      unit: "s",
      help: "Time for a free middle string to fall 60 dB",
    },
    bodyResonance: { group: "body", min: 0, max: 2, default: 1, help: "Strength of the body's resonances" },
    bodySize: {
      group: "body",
      min: 0.5,
      max: 2,
      default: 1,
      help: "Factor on the body's size: a larger one has lower resonances",
    },
    mute: { group: "body", min: 0, max: 1, default: 0, help: "Mass of a mute on the bridge, which veils the tone" },
  };
}
