import { ambienceControl, effortControl, type ParamDeclaration, type PhrasingParam } from "windwire/model";
import { phrasingOf } from "../sustained.ts";
import type { VocalMeasurements } from "./measurements.ts";

export type VocalParam = PhrasingParam | "breath" | "tension" | "breathNoise" | "vowel" | "tractLength" | "ambience";

/** In metres. */
export const LONGEST_TRACT = 0.24;

export function controlsOf(measured: VocalMeasurements): Record<VocalParam, ParamDeclaration> {
  const exciter = { group: "exciter", min: 0, max: 1, default: 0.5 } as const;
  const words = Object.keys(measured.vowels);
  return {
    breath: effortControl("Lung pressure"),
    tension: { ...exciter, help: "From lax folds, which are apart for most of each period, to pressed ones" },
    breathNoise: { ...exciter, help: "Turbulence at the glottis" },
    ...phrasingOf(measured, 0.04),
    vowel: {
      min: 0,
      max: words.length - 1,
      default: 2,
      help: `Morphs through the vowels of ${words.map((word, i) => `"${word}" (${i})`).join(", ")}`,
    },
    tractLength: {
      min: 0.11,
      max: LONGEST_TRACT,
      default: measured.tractLength,
      unit: "m",
      help: "About 0.17 for a man, 0.145 for a woman and 0.12 for a child. A section shortens it for high notes",
    },
    ambience: ambienceControl(),
  };
}
