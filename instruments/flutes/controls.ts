import { ambienceControl, effortControl, type ParamDeclaration, type PhrasingParam } from "windwire/model";
import { phrasingOf } from "../sustained.ts";
import type { FluteMeasurements } from "./measurements.ts";

export type FluteParam = PhrasingParam | "breath" | "jetSpeed" | "embouchure" | "breathNoise" | "ambience";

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
    ...phrasingOf(measured, 0.04),
    ambience: ambienceControl(),
  };
}
