import { humanControl, type ParamDeclaration, type ParamSignals } from "windwire/model";
import type { HammeredMeasurements } from "./measurements.ts";

export type HammeredParam =
  | "hardness"
  | "strikePosition"
  | "knock"
  | "decay"
  | "release"
  | "stiffness"
  | "detuning"
  | "stretch"
  | "bridgeImpedance"
  | "sympathy"
  | "width"
  | "noises"
  | "human";
export type HammeredSignals = ParamSignals<HammeredParam>;

export function controlsOf(measured: HammeredMeasurements): Record<HammeredParam, ParamDeclaration> {
  const factor = { min: 0.25, max: 4, default: 1 };
  return {
    hardness: { group: "exciter", min: 0, max: 1, default: 0.5, help: "From soft felt to hard" },
    strikePosition: {
      group: "exciter",
      min: 0.04,
      max: 0.5,
      default: measured.strikePosition[0],
      help: "Where a bass hammer strikes, as a part of the string",
    },
    knock: { group: "exciter", min: 0, max: 4, default: 1, help: "Factor on the thump of the blow in the case" },
    decay: { ...factor, help: "Factor on the strings' own decay times" },
    release: { ...factor, help: "Factor on the time that a damper takes" },
    stiffness: { ...factor, min: 0, help: "Factor on the strings' inharmonicity" },
    detuning: {
      min: 0,
      max: 25,
      default: measured.detuningCents,
      unit: "cents",
      help: "How far apart the strings of one key are tuned",
    },
    stretch: {
      min: 0,
      max: 2,
      default: 1,
      help: "Widens the octaves to suit the stiff strings: 0 is equal temperament, 1 a tuner's usual",
    },
    bridgeImpedance: {
      ...factor,
      group: "body",
      help: "Factor on the bridge's impedance: a lighter one drains the strings sooner",
    },
    sympathy: {
      group: "body",
      min: 0,
      max: 4,
      default: 1,
      help: "Factor on the ringing of the strings that the pedal frees",
    },
    width: { group: "body", min: 0, max: 1, default: 0.5, help: "Spread of the keys from left to right" },
    noises: {
      group: "exciter",
      min: 0,
      max: 4,
      default: 1,
      help: "Factor on the noises of the keys, the dampers and the pedal",
    },
    human: humanControl(),
  };
}
