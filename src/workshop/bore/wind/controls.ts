import { ambienceControl, effortControl, type SustainedParam } from "windwire/model";

/** The parameters of an instrument that is made from a measured bore. */
export type WindParam = SustainedParam | keyof typeof WIND_CONTROLS;

const EXCITER = { group: "exciter", min: 0, max: 1, default: 0.5 } as const;

/** What a player changes on any measured bore, beside the controls of every held note. */
export const WIND_CONTROLS = {
  breath: effortControl("Mouth pressure"),
  embouchure: { ...EXCITER, help: "From a round tone to a bright one" },
  breathNoise: { ...EXCITER, help: "Turbulence in the breath" },
  correction: {
    min: 0,
    max: 1,
    default: 0,
    help: "How far the player brings each note from the bore's own pitch to the key's",
  },
  ambience: ambienceControl(),
};
