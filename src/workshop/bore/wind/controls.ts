import { effortControl, type ParamDeclaration, phrasingControls } from "windwire/model";
import {
  musicianControls,
  type SustainedParam,
  WIND_ARTICULATIONS,
} from "../../../../instruments/sustained/controls.ts";

/** The parameters of an instrument that is made from a measured bore. */
export type WindParam = SustainedParam | "breath" | "embouchure" | "breathNoise" | "correction";

export const USUAL_ATTACK = 0.01;

export function windControls(): Record<WindParam, ParamDeclaration> {
  const exciter = { group: "exciter", min: 0, max: 1, default: 0.5 } as const;
  return {
    breath: effortControl("Mouth pressure"),
    embouchure: { ...exciter, help: "From a round tone to a bright one" },
    breathNoise: { ...exciter, help: "Turbulence in the breath" },
    correction: {
      min: 0,
      max: 1,
      default: 0,
      help: "How far the player brings each note from the bore's own pitch to the key's",
    },
    ...phrasingControls({ attack: USUAL_ATTACK, release: 0.03, vibrato: 0 }),
    ...musicianControls(WIND_ARTICULATIONS),
  };
}
