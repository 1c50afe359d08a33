import { ambienceControl, effortControl, type ParamDeclaration, type PhrasingParam } from "windwire/model";
import { phrasingOf } from "../sustained.ts";
import type { ReedMeasurements } from "./measurements.ts";

export type ReedParam =
  PhrasingParam | "breath" | "reedStiffness" | "embouchure" | "breathNoise" | "holeCutoff" | "register" | "ambience";

export function controlsOf(measured: ReedMeasurements): Record<ReedParam, ParamDeclaration> {
  const exciter = { group: "exciter", min: 0, max: 1, default: 0.5 } as const;
  return {
    breath: effortControl("Mouth pressure"),
    reedStiffness: {
      ...exciter,
      help: "A stiffer reed takes more breath to shut, so it beats less and sounds rounder",
    },
    embouchure: { ...exciter, help: "From a loose lip, which opens the reed and brightens the tone, to a tight one" },
    breathNoise: { ...exciter, help: "Turbulence in the flow through the reed" },
    ...phrasingOf(measured, 0.03),
    register: {
      min: 0,
      max: 1,
      default: 0,
      choices: ["shut", "open"],
      help: `The register vent, which makes the note overblow by ${measured.apex ? "an octave" : "a twelfth"}`,
    },
    holeCutoff: {
      min: 0.7,
      max: 1.5,
      default: 1,
      help: "Factor on the frequency above which the open holes let sound out",
    },
    ambience: ambienceControl(),
  };
}
