import { effortControl, type ParamDeclaration, phrasingControls } from "windwire/model";
import { musicianControls, type SustainedParam, WIND_ARTICULATIONS } from "../sustained/controls.ts";
import type { SustainedMeasurements } from "../../src/model/musician/player.ts";

export type HarmonicaParam = SustainedParam | "breath" | "breathNoise" | "hands";

export function controlsOf({
  habits,
  vibratoCents: vibrato,
}: SustainedMeasurements): Record<HarmonicaParam, ParamDeclaration> {
  return {
    breath: effortControl("Mouth pressure"),
    breathNoise: { group: "exciter", min: 0, max: 1, default: 0.5, help: "Turbulence at the reed" },
    hands: { group: "body", min: 0, max: 1, default: 0.5, help: "From hands cupped shut round it to hands wide open" },
    ...phrasingControls({ attack: habits.attack, release: 0.02, vibrato }),
    ...musicianControls(WIND_ARTICULATIONS),
  };
}
