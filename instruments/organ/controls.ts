import { ambienceControl, effortControl, humanControl, type ParamDeclaration, phrasingControls } from "windwire/model";
import { stopControl } from "../ranks.ts";

/** Each stop's semitones from the key. The twelfth and the mixture are pure fifths. */
export const STOPS = { bourdon: -12, principal: 0, octave: 12, twelfth: 19.01955, fifteenth: 24, mixture: 36 } as const;
export type Stop = keyof typeof STOPS;

export type OrganParam =
  | Stop
  | "swell"
  | "touch"
  | "voicing"
  | "windNoise"
  | "attack"
  | "release"
  | "vibrato"
  | "vibratoRate"
  | "human"
  | "trumpet"
  | "windSag"
  | "ambience";

export function controlsOf(usualAttack: number): Record<OrganParam, ParamDeclaration> {
  const exciter = { group: "exciter", min: 0, max: 1 } as const;
  const { attack, release, vibrato, vibratoRate } = phrasingControls({
    attack: usualAttack,
    release: 0.05,
    vibrato: 0,
  });
  return {
    bourdon: stopControl(0, "the stopped 16-foot rank, an octave below the key"),
    principal: stopControl(1, "the 8-foot rank, at the key"),
    octave: stopControl(0.7, "the 4-foot rank, an octave above"),
    twelfth: stopControl(0.3, "the rank an octave and a fifth above"),
    fifteenth: stopControl(0.5, "the 2-foot rank, two octaves above"),
    mixture: stopControl(0.3, "the rank three octaves above, which breaks back in the treble"),
    voicing: {
      group: "body",
      min: 0,
      max: 1,
      default: 0.48,
      help: "From wide pipes with the tone of a flute to narrow, keen ones",
    },
    swell: effortControl("The shutters of the swell box"),
    touch: { ...exciter, default: 0, help: "How far velocity changes the loudness: on a real organ, not at all" },
    windNoise: { ...exciter, default: 0.5, help: "Turbulence in the wind, and the chiff with which a pipe speaks" },
    attack,
    release,
    vibrato: { ...vibrato, help: "Depth of the tremulant either side of the pitch; 0 is none" },
    vibratoRate: { ...vibratoRate, help: "Speed of the tremulant" },
    human: humanControl(),
    trumpet: stopControl(0, "the 8-foot rank of reeds"),
    windSag: { ...exciter, default: 0.5, help: "How far the wind that all pipes share gives way when a key opens" },
    ambience: ambienceControl(),
  };
}
