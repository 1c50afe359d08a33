/** The controls that all blown and bowed families have. */
import {
  articulationControl,
  humanControl,
  type InstrumentDefinition,
  type ParamDeclaration,
  type PhrasingParam,
  phrasingControl,
  playersControl,
  type Signal,
  signal,
  type Value,
} from "windwire/model";

/** The parameters of the musician who plays a held note. */
export type MusicianParam = "articulation" | "human" | "players" | "phrasing";
/** The parameters that every blown or bowed instrument has. */
export type SustainedParam = PhrasingParam | MusicianParam;

export const WIND_ARTICULATIONS = ["normal", "flutter"] as const;
export type WindChoices = { articulation: (typeof WIND_ARTICULATIONS)[number] };

/** These come last, after the parameters that hosts know by their places. */
export function musicianControls(articulations: readonly string[]): Record<MusicianParam, ParamDeclaration> {
  return {
    articulation: articulationControl(articulations),
    human: humanControl(),
    players: playersControl(),
    phrasing: phrasingControl(),
  };
}

/** The breath and pressure both move the effort, and only the timbre's parameter differs besides. */
export function gesturesOf<Name extends string>(
  effort: Name,
  timbre: Name,
): InstrumentDefinition<Name | PhrasingParam, Signal>["gestures"] {
  const phrasing = {
    attack: "attack",
    release: "release",
    vibratoRate: "vibratoRate",
    vibratoDepth: "vibrato",
  } as const;
  return { breath: effort, pressure: effort, modulation: "vibrato", timbre, portamento: "glide", ...phrasing };
}

/** The noise for a setting from 0 to 1, of which 0.5 gives the `usual` amount. */
export function noiseFor(setting: Signal, usual: Value): Signal {
  return setting.square().mul(signal(usual).mul(4));
}
