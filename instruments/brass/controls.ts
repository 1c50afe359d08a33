import { ambienceControl, effortControl, type ParamDeclaration, type PhrasingParam } from "windwire/model";
import { phrasingOf } from "../sustained.ts";
import type { BrassMeasurements } from "./measurements.ts";

export type BrassParam = PhrasingParam | "breath" | "lipTension" | "breathNoise" | "brassiness" | "mute" | "ambience";

export function controlsOf(measured: BrassMeasurements): Record<BrassParam, ParamDeclaration> {
  const exciter = { group: "exciter", min: 0, max: 1, default: 0.5 } as const;
  return {
    breath: effortControl("Mouth pressure"),
    lipTension: {
      ...exciter,
      min: 0.4,
      max: 3,
      default: 1,
      help: "Factor on the lips' frequency: it bends the note, then jumps to another partial",
    },
    breathNoise: { ...exciter, help: "Turbulence in the flow between the lips" },
    ...phrasingOf(measured, 0.025),
    brassiness: { min: 0, max: 1, default: 0.5, help: "How much a loud wave steepens on its way to the bell" },
    mute: { group: "body", min: 0, max: 1, default: 0, help: "How far a straight mute is pushed into the bell" },
    ambience: ambienceControl(),
  };
}
