import { ambienceControl, effortControl, type ParamDeclaration, type PhrasingParam } from "windwire/model";
import { phrasingOf, type SustainedMeasurements } from "../sustained.ts";

export type HarmonicaParam = PhrasingParam | "breath" | "breathNoise" | "hands" | "ambience";

export function controlsOf(measured: SustainedMeasurements): Record<HarmonicaParam, ParamDeclaration> {
  return {
    breath: effortControl("Mouth pressure"),
    breathNoise: { group: "exciter", min: 0, max: 1, default: 0.5, help: "Turbulence at the reed" },
    hands: { group: "body", min: 0, max: 1, default: 0.5, help: "From hands cupped shut round it to hands wide open" },
    ...phrasingOf(measured, 0.02),
    ambience: ambienceControl(),
  };
}
