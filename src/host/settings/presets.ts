import { instruments } from "../../../instruments/index.ts";
import { amp } from "../../../instruments/effects/amp.ts";
import type { ParamValue } from "../../model/params.ts";
import type { Preset } from "./saved.ts";

type Id = keyof typeof instruments;

function preset<Chosen extends Id>(
  name: string,
  id: Chosen,
  params: Partial<Record<keyof (typeof instruments)[Chosen]["params"], ParamValue>>,
  amplified?: Partial<Record<keyof typeof amp.params, number>>,
): Preset {
  const effects = amplified && [{ effect: amp, params: amplified }];
  return { name, instrument: instruments[id], params: params as Preset["params"], ...(effects && { effects }) };
}

/** New, light strings on a solid body, picked near the bridge. */
const SOLID = { pluckPosition: 0.1, trebleDecay: 3, stiffness: 0.00003, bodyResonance: 0.3 };

/** Some ways to set the built-in instruments, by id. */
export const presets = {
  fingerstyle: preset("Fingerstyle", "guitar-steel", { hardness: 0.25, pluckPosition: 0.33, release: 1.2 }),
  "bright-pick": preset("Bright pick", "guitar-steel", { hardness: 0.85, pluckPosition: 0.11 }),
  "sul-tasto-guitar": preset("Over the fingerboard", "guitar-nylon", { hardness: 0.2, pluckPosition: 0.38 }),
  "jazz-neck": preset("Neck pickup", "guitar-electric", { hardness: 0.3, pickupPosition: 0.24, pluckPosition: 0.24 }),
  "palm-muted": preset("Palm muted", "guitar-electric", { hardness: 0.8, palmMute: 0.7 }),
  "clean-amp": preset("Clean amplifier", "guitar-electric", { ...SOLID, hardness: 0.6 }, { drive: 0, tone: 0.7 }),
  crunch: preset("Crunch", "guitar-electric", { ...SOLID, hardness: 0.8, release: 0.05 }, { drive: 28 }),
  "lead-guitar": preset(
    "Lead",
    "guitar-electric",
    { ...SOLID, hardness: 0.9, decay: 15, sympathy: 0, release: 0.05 },
    { drive: 48, tone: 0.6 },
  ),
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
  "soft-marimba": preset("Soft yarn", "marimba", { hardness: 0.2, resonators: 1.3 }),
  balafon: preset("Hard and dry", "marimba", { hardness: 0.85, decay: 0.5, overtones: 1.5, noises: 2 }),
  "ragtime-xylophone": preset("Ragtime", "xylophone", { hardness: 0.85, decay: 0.4 }),
  "ballad-vibes": preset("Ballad", "vibraphone", { hardness: 0.3, motor: 0.7, motorRate: 3.2, release: 1.5 }),
  "bowed-vibes": preset("Bowed", "vibraphone", { articulation: "bow", motor: 0, release: 4 }),
  celesta: preset("Felt, like a celesta", "glockenspiel", { hardness: 0.15, overtones: 0.3, decay: 1.5, release: 1 }),
  "music-box": preset("Music box", "kalimba", { hardness: 0.9, decay: 4, noises: 0.3 }),
  "barking-tines": preset("Bark", "electric-piano", { hardness: 0.7, pickupDistance: 0.6, pickupOffset: 0.3 }),
  "glassy-tines": preset("Glass", "electric-piano", { hardness: 0.95, overtones: 1.7, pickupDistance: 1.8 }),
  "distant-chimes": preset("Distant", "tubular-bells", { hardness: 0.2, decay: 9 }),
  "rubbed-bowl": preset("Rubbed", "bowl", { articulation: "rubbed" }),
  "wooden-timpani": preset("Wooden sticks", "timpani", { hardness: 0.9, decay: 1.8, release: 0.4 }),
  "muted-clavinet": preset("Muted", "clavinet", { palmMute: 0.5, hardness: 0.8 }),
  tanpura: preset("Drone", "sitar", { buzz: 1.6, decay: 20, release: 12, hardness: 0.25, pluckPosition: 0.4 }),
  "sliding-sitar": preset("Slides", "sitar", { glide: 0.2, sympathy: 2 }),
  clawhammer: preset("Clawhammer", "banjo", { hardness: 0.25, pluckPosition: 0.3, noises: 1 }),
  "fingered-koto": preset("Bare fingers", "koto", { hardness: 0.15, pluckPosition: 0.3 }),
  "tin-whistle": preset("Like a whistle", "recorder", { breathNoise: 0.8, embouchure: 0.8, vibrato: 8 }),
  "andean-pipes": preset("Breathy", "pan-flute", { breathNoise: 0.7, attack: 0.003, vibrato: 0 }),
  ocarina: preset("Ocarina", "bottle", { breathNoise: 0.25, vibrato: 8 }),
  "full-organ": preset("Plenum", "organ", { bourdon: 0.6, octave: 1, twelfth: 0.6, fifteenth: 0.8, mixture: 0.7 }),
  "organ-flutes": preset("Flutes and tremulant", "organ", {
    voicing: 0.05,
    octave: 0.5,
    twelfth: 0,
    fifteenth: 0,
    mixture: 0,
    vibrato: 7,
  }),
  musette: preset("Musette", "accordion", { vibrato: 22, brightness: 0.7 }),
  bandoneon: preset("Bandoneon", "accordion", { vibrato: 0, bassoon: 0.7, brightness: 0.4 }),
  "brassy-tuba": preset("Street band", "tuba", { brassiness: 0.95, attack: 0.003 }),
  "rock-kit": preset("Rock", "kit", { tune: -2, damping: 0.35, hardness: 0.7, snares: 1.3 }),
  "brush-kit": preset("Brushes", "kit", { tune: 2, stick: "brush" }),
  "dry-kit": preset("Tea towels", "kit", { damping: 0.85, cymbalDamping: 0.7, tune: -1 }),
} as const satisfies Record<string, Preset>;
