import { effortControl, type ParamDeclaration, phrasingControls } from "windwire/model";
import { musicianControls, type SustainedParam, WIND_ARTICULATIONS } from "../sustained/controls.ts";
import type { FluteMeasurements } from "./measurements.ts";

export type FluteParam = SustainedParam | "breath" | "jetSpeed" | "embouchure" | "breathNoise";

export function controlsOf(measured: FluteMeasurements): Record<FluteParam, ParamDeclaration> {
  const exciter = { group: "exciter", min: 0, max: 1, default: 0.5 } as const;
  return {
    breath: effortControl("Air in the jet"),
    jetSpeed: {
      ...exciter,
      min: 0.7,
      max: 3,
      default: 1,
      help: "Factor on the jet's speed: pushed towards 2 it overblows an octave",
    },
    embouchure: { ...exciter, help: "Aim of the jet, from straight at the edge, which is hollow, to beside it" },
    breathNoise: { ...exciter, help: "Turbulence in the jet" },
    ...phrasingControls({ attack: measured.habits.attack, release: 0.04, vibrato: measured.vibratoCents }),
    ...musicianControls(WIND_ARTICULATIONS),
  };
}
