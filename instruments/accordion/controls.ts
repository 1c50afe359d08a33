import { ambienceControl, effortControl, humanControl, type ParamDeclaration, phrasingControls } from "windwire/model";
import { stopControl } from "../ranks.ts";

export type AccordionParam =
  | "bellows"
  | "brightness"
  | "airNoise"
  | "attack"
  | "release"
  | "vibrato"
  | "bassoon"
  | "human"
  | "sharedBellows"
  | "ambience";

export function controlsOf(usualAttack: number, musette: number): Record<AccordionParam, ParamDeclaration> {
  const exciter = { group: "exciter", min: 0, max: 1, default: 0.5 } as const;
  const { attack, release, vibrato } = phrasingControls({ attack: usualAttack, release: 0.012, vibrato: musette });
  return {
    bellows: effortControl("Pressure in the bellows"),
    brightness: {
      ...exciter,
      default: 0.7,
      group: "body",
      help: "From reeds deep in a tone chamber to reeds behind an open grille",
    },
    airNoise: { ...exciter, help: "Turbulence at the reeds" },
    attack,
    release,
    vibrato: { ...vibrato, help: "The musette: how sharp of the first a second reed beats; at 0 it is shut off" },
    bassoon: stopControl(0, "the reed an octave below the key"),
    human: humanControl(),
    sharedBellows: {
      ...exciter,
      default: 1,
      help: "From a pressure for each key to one for all that are held, as on a real accordion",
    },
    ambience: ambienceControl(),
  };
}
