import { instruments } from "../../instruments/index.ts";
import type { ParamValue } from "../model/params.ts";
import type { Preset } from "./saved.ts";

type Id = keyof typeof instruments;

function preset<Chosen extends Id>(
  name: string,
  id: Chosen,
  params: Partial<Record<keyof (typeof instruments)[Chosen]["params"], ParamValue>>,
): Preset {
  return { name, instrument: instruments[id], params: params as Preset["params"] };
}

/** Some ways to set the built-in instruments, by id. */
export const presets = {
  fingerstyle: preset("Fingerstyle", "guitar-steel", { hardness: 0.25, pluckPosition: 0.33, release: 1.2 }),
  "bright-pick": preset("Bright pick", "guitar-steel", { hardness: 0.85, pluckPosition: 0.11 }),
  "sul-tasto-guitar": preset("Over the fingerboard", "guitar-nylon", { hardness: 0.2, pluckPosition: 0.38 }),
  "jazz-neck": preset("Neck pickup", "guitar-electric", { hardness: 0.3, pickupPosition: 0.24, pluckPosition: 0.24 }),
  "palm-muted": preset("Palm muted", "guitar-electric", { hardness: 0.8, palmMute: 0.7 }),
  "picked-bass": preset("Picked", "bass", { hardness: 0.9, pluckPosition: 0.08 }),
  koto: preset("Near the bridge, like a koto", "harp", { hardness: 0.9, pluckPosition: 0.1, decay: 3 }),
  "buff-stop": preset("Buff stop", "harpsichord", { palmMute: 0.45, hardness: 0.25 }),
  "felt-piano": preset("Felt", "piano", { hardness: 0.1, knock: 2.2 }),
  "bright-piano": preset("Bright", "piano", { hardness: 0.78, strikePosition: 0.108 }),
  "honky-tonk": preset("Honky-tonk", "piano", { hardness: 0.75, detuning: 15, decay: 0.6 }),
  timpani: preset("Timpani", "drum", { decay: 2.6, hardness: 0.35, trebleDecay: 0.25 }),
  tom: preset("Tom with a stick", "drum", { decay: 0.45, hardness: 0.9 }),
  "romantic-violin": preset("Romantic", "violin", { vibrato: 26, vibratoRate: 6, attack: 0.05, glide: 0.08 }),
  "baroque-violin": preset("Baroque", "violin", { vibrato: 0, bowNoise: 0.7, bodyResonance: 1.4 }),
  "sul-ponticello": preset("Sul ponticello", "viola", { articulation: "ponticello", bowNoise: 0.6, vibrato: 0 }),
  "violin-section": preset("Section", "violin", { players: 8, attack: 0.04, release: 0.08 }),
  "walking-bass": preset("Pizzicato", "contrabass", { articulation: "pizzicato", vibrato: 0 }),
  "cantabile-cello": preset("Cantabile", "cello", { vibrato: 24, attack: 0.06, release: 0.08, glide: 0.1 }),
  "dark-clarinet": preset("Dark", "clarinet", { reedStiffness: 0.8, embouchure: 0.65 }),
  "jazz-clarinet": preset("Jazz", "clarinet", { reedStiffness: 0.25, vibrato: 16, glide: 0.1 }),
  subtone: preset("Subtone", "saxophone", { reedStiffness: 0.95, breathNoise: 0.8, attack: 0.03, vibrato: 12 }),
  shawm: preset("Shawm", "oboe", { reedStiffness: 0.1, vibrato: 0 }),
  "breathy-flute": preset("Breathy", "flute", { breathNoise: 0.8, vibrato: 16, attack: 0.03 }),
  recorder: preset("Like a recorder", "flute", { embouchure: 0.15, vibrato: 0, attack: 0.004, breathNoise: 0.3 }),
  "flute-harmonics": preset("Harmonics", "flute", { jetSpeed: 2 }),
  fanfare: preset("Fanfare", "trumpet", { brassiness: 0.95, attack: 0.003 }),
  "muted-trumpet": preset("Straight mute", "trumpet", { mute: 1 }),
  "ballad-trombone": preset("Ballad", "trombone", { brassiness: 0.2, vibrato: 14, attack: 0.03, glide: 0.15 }),
  "choir-oo": preset("Oo", "voice", { vowel: 4, vibrato: 9, attack: 0.1, release: 0.15, tension: 0.3 }),
  choir: preset("Choir", "voice", { players: 8, vibrato: 16, attack: 0.07, release: 0.12 }),
  soprano: preset("Soprano", "voice", { tractLength: 0.14, vibrato: 38, vibratoRate: 5.9 }),
  "conical-tube": preset("Cone", "tube", {
    length: 0.55,
    radius1: 5,
    radius2: 6.5,
    radius3: 8,
    radius4: 9.5,
    radius5: 11,
    radius6: 12.5,
    radius7: 14,
    radius8: 15.5,
  }),
  "organ-pipe": preset("Organ pipe", "tube", { exciter: 1, length: 0.645, embouchure: 0.5 }),
  "beaded-string": preset("With a bead", "string", { exciter: 1, beadMass: 0.4 }),
  "stepped-string": preset("Struck, with a step", "string", { exciter: 1, hardness: 0.8, impedanceStep: 2.5 }),
  "bowed-string": preset("Bowed", "string", { exciter: 2 }),
} as const satisfies Record<string, Preset>;
