import { effortControl, type ParamDeclaration, phrasingControls } from "windwire/model";
import { musicianControls, type SustainedParam, WIND_ARTICULATIONS } from "../sustained/controls.ts";
import type { BrassMeasurements } from "./measurements.ts";

export type BrassParam = SustainedParam | "breath" | "lipTension" | "breathNoise" | "brassiness" | "mute";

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
    ...phrasingControls({ attack: measured.habits.attack, release: 0.025, vibrato: measured.vibratoCents }),
    brassiness: { min: 0, max: 1, default: 0.5, help: "How much a loud wave steepens on its way to the bell" },
    mute: { group: "body", min: 0, max: 1, default: 0, help: "How far a straight mute is pushed into the bell" },
    ...musicianControls(WIND_ARTICULATIONS),
  };
}
