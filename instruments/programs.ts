/** Who plays each of General MIDI's programs. Synthesizers and effects get the model that is nearest in kind. */
import type { instruments } from "./index.ts";

export type Settings = Readonly<Record<string, number | string>>;

/** The last is as in `StandIn`. */
export type Part = readonly [
  id: keyof typeof instruments,
  params?: Settings,
  more?: {
    readonly keys?: readonly [number, number];
    readonly transpose?: number;
    readonly amplified?: Settings;
    readonly hall?: Settings;
  },
];

const strings = (params: Settings): Part[] => [
  ["contrabass", params, { keys: [0, 35] }],
  ["cello", params, { keys: [36, 54] }],
  ["violin", params, { keys: [55, 127] }],
];
const brass = (params: Settings): Part[] => [
  ["tuba", params, { keys: [0, 39] }],
  ["trombone", params, { keys: [40, 54] }],
  ["trumpet", params, { keys: [55, 127] }],
];
/** Every key plays one drum of the kit. */
const onDrum = (key: number, params: Settings): Part[] => [["kit", { ...params, drum: key }]];
/** Pure ranks under a fast tremulant, for the organs that have tone wheels. */
const WHEELS = { touch: 1, voicing: 0, windSag: 0, vibrato: 6, vibratoRate: 6.6, attack: 0.003, release: 0.01 };
const CHURCH = { decay: 4, size: 32, damping: 0.5, reverb: 0.8 };
/** Seconds from string to string in a chord that a pick plays. */
const PICKED = 0.007;
/** New, light strings on a solid body, picked near the bridge. Under drive, a hand stills all that are not played. */
const AMPLIFIED = { pluckPosition: 0.1, trebleDecay: 3, stiffness: 0.00003, bodyResonance: 0.3 };
const DRIVEN = { ...AMPLIFIED, hardness: 0.9, decay: 15, sympathy: 0, release: 0.05 };
/** A synthesizer's keys do not share a wind. */
const SEPARATE = { sharedBellows: 0 };
const STRINGS = strings({ players: 4, release: 0.12 });
const SLOW_STRINGS = strings({ players: 4, attack: 0.12, release: 0.25 });
const PAD = strings({ players: 3, attack: 0.12, release: 0.4, vibrato: 6 });
/** Singers slide from note to note, and are less sure of a pitch than players who have keys or frets. */
const SUNG = { glide: 0.12, vibrato: 25, human: 1.6 };
const VOICES: Part[] = [["voice", { ...SUNG, players: 6, vowel: 2.5, attack: 0.08, release: 0.25 }]];
const OO: Part[] = [["voice", { ...SUNG, players: 3, vowel: 4, vibrato: 14, attack: 0.05, release: 0.08 }]];

/** Each program's gain in dB, which brings it to the level that sampled sets give it, and its parts. */
export const PROGRAMS: readonly (readonly [gain: number, parts: readonly Part[]])[] = [
  [-5, [["piano"]]], // 0 grand piano
  [-5, [["piano", { hardness: 0.7 }]]], // 1 bright piano
  [-2, [["piano", { hardness: 0.7, knock: 0.4 }]]], // 2 electric grand
  [-2, [["piano", { hardness: 0.7, detuning: 14 }]]], // 3 honky-tonk
  [5, [["electric-piano"]]], // 4 electric piano 1
  [0, [["electric-piano", { hardness: 0.85, overtones: 1.6, pickupDistance: 1.5 }]]], // 5 electric piano 2
  [-3, [["harpsichord"]]], // 6 harpsichord
  [0, [["clavinet"]]], // 7 clavinet
  [7, [["glockenspiel", { hardness: 0.15, overtones: 0.3, release: 0.8 }]]], // 8 celesta
  [-1, [["glockenspiel"]]], // 9 glockenspiel
  [-5, [["kalimba", { hardness: 0.9, decay: 3.5, noises: 0.5 }]]], // 10 music box
  [0, [["vibraphone", { release: 0.8 }]]], // 11 vibraphone
  [0, [["marimba"]]], // 12 marimba
  [-8, [["xylophone", { hardness: 0.7 }]]], // 13 xylophone
  [3, [["tubular-bells"]]], // 14 tubular bells
  [-4, [["piano", { hardness: 1, detuning: 5, release: 4, knock: 0.5 }]]], // 15 dulcimer
  [4, [["organ", { ...WHEELS, bourdon: 0.75, octave: 0.4, twelfth: 0.1, fifteenth: 0, mixture: 0.05 }]]], // 16 drawbar organ
  [4, [["organ", { ...WHEELS, bourdon: 0.9, octave: 0.75, twelfth: 0.35, fifteenth: 0.05, mixture: 0 }]]], // 17 percussive organ
  [2, [["organ", { ...WHEELS, bourdon: 1, octave: 1, twelfth: 0.75, fifteenth: 0.2, mixture: 0.05, vibrato: 10 }]]], // 18 rock organ
  [
    -1,
    [["organ", { touch: 1, bourdon: 0.4, octave: 0.9, fifteenth: 0.7, mixture: 0.6, release: 0.12 }, { hall: CHURCH }]],
  ], // 19 church organ
  [2, [["accordion", { vibrato: 0, brightness: 0.25, attack: 0.02 }]]], // 20 reed organ
  [-3, [["accordion"]]], // 21 accordion
  [-6, [["harmonica"]]], // 22 harmonica
  [-4, [["accordion", { vibrato: 3, bassoon: 0.5 }]]], // 23 bandoneon
  [1, [["guitar-nylon"]]], // 24 nylon guitar
  [-2, [["guitar-steel", { strum: PICKED }]]], // 25 steel guitar
  [
    -2,
    [
      [
        "guitar-electric",
        { ...AMPLIFIED, hardness: 0.35, pickupPosition: 0.22, pluckPosition: 0.22, trebleDecay: 0.7 },
        { amplified: { drive: 0, tone: 0.5 } },
      ],
    ],
  ], // 26 jazz guitar
  [-1, [["guitar-electric", { ...AMPLIFIED, hardness: 0.6, pickupPosition: 0.16, strum: PICKED }]]], // 27 clean guitar
  [7, [["guitar-electric", { hardness: 0.7, pluckPosition: 0.08, palmMute: 0.7 }]]], // 28 muted guitar
  [2, [["guitar-electric", { ...DRIVEN, hardness: 0.8 }, { amplified: { drive: 38 } }]]], // 29 overdriven guitar
  [2, [["guitar-electric", DRIVEN, { amplified: { drive: 50, tone: 0.6 } }]]], // 30 distorted guitar
  [-2, [["guitar-electric", { ...DRIVEN, articulation: "harmonic" }, { amplified: { drive: 42, tone: 0.9 } }]]], // 31 guitar harmonics
  [0, [["contrabass", { articulation: "pizzicato", vibrato: 0 }]]], // 32 acoustic bass
  [0, [["bass"]]], // 33 fingered bass
  [1, [["bass", { hardness: 0.85 }]]], // 34 picked bass
  [3, [["bass", { hardness: 0.3, frets: 0, slap: 0 }]]], // 35 fretless bass
  [-1, [["bass", { hardness: 0.9, slap: 2, pluckPosition: 0.25, trebleDecay: 2 }]]], // 36 slap bass 1
  [0, [["bass", { hardness: 1, slap: 1.6, trebleDecay: 1.5 }]]], // 37 slap bass 2
  [-1, [["bass", { hardness: 0.9, trebleDecay: 0.3, pickupPosition: 0.2, human: 0.3, slap: 0 }]]], // 38 synth bass 1
  [0, [["bass", { hardness: 0.7, pluckPosition: 0.3, pickupPosition: 0.3, human: 0.3, slap: 0 }]]], // 39 synth bass 2
  [0, [["violin"]]], // 40 violin
  [-4, [["viola"]]], // 41 viola
  [0, [["cello"]]], // 42 cello
  [-2, [["contrabass"]]], // 43 contrabass
  [-7, strings({ players: 4, articulation: "tremolo", release: 0.1 })], // 44 tremolo strings
  [-1, strings({ players: 3, articulation: "pizzicato", vibrato: 0 })], // 45 pizzicato strings
  [0, [["harp"]]], // 46 harp
  [1, [["timpani"]]], // 47 timpani
  [-7, STRINGS], // 48 strings 1
  [0, SLOW_STRINGS], // 49 strings 2
  [-4, STRINGS], // 50 synth strings 1
  [-3, SLOW_STRINGS], // 51 synth strings 2
  [-4, VOICES], // 52 choir
  [7, OO], // 53 voices, oo
  [5, OO], // 54 synth voice
  [-7, brass({ players: 3, brassiness: 1, attack: 0.002 })], // 55 orchestra hit
  [0, [["trumpet"]]], // 56 trumpet
  [4, [["trombone"]]], // 57 trombone
  [3, [["tuba"]]], // 58 tuba
  [3, [["trumpet", { mute: 1, brassiness: 0.8 }]]], // 59 muted trumpet
  [4, [["horn"]]], // 60 horn
  [-4, brass({ players: 3 })], // 61 brass section
  [-5, brass({ players: 2, brassiness: 1, human: 0.3 })], // 62 synth brass 1
  [-2, brass({ players: 2, brassiness: 0.4, attack: 0.02 })], // 63 synth brass 2
  [0, [["sax-soprano"]]], // 64 soprano saxophone
  [0, [["saxophone"]]], // 65 alto saxophone
  [0, [["sax-tenor"]]], // 66 tenor saxophone
  [-3, [["sax-baritone"]]], // 67 baritone saxophone
  [1, [["oboe"]]], // 68 oboe
  [-7, [["cor-anglais"]]], // 69 cor anglais
  [-2, [["bassoon"]]], // 70 bassoon
  [0, [["clarinet"]]], // 71 clarinet
  [1, [["piccolo"]]], // 72 piccolo
  [1, [["flute"]]], // 73 flute
  [0, [["recorder"]]], // 74 recorder
  [-2, [["pan-flute"]]], // 75 pan flute
  [0, [["bottle"]]], // 76 bottle
  [5, [["flute", { embouchure: 0.2, breathNoise: 0.6, vibrato: 16, attack: 0.027 }]]], // 77 shakuhachi
  [4, [["recorder", { breathNoise: 0.35, embouchure: 0.05, vibrato: 25, attack: 0.016 }]]], // 78 whistle
  [4, [["bottle", { breathNoise: 0.25, vibrato: 6 }]]], // 79 ocarina
  [2, [["clarinet", { reedStiffness: 0.15, human: 0.3 }]]], // 80 square lead
  [-1, [["accordion", { ...SEPARATE, vibrato: 8, brightness: 0.8, human: 0.3 }]]], // 81 sawtooth lead
  [-2, [["pan-flute", { breathNoise: 0.6 }]]], // 82 calliope
  [3, [["recorder", { breathNoise: 0.9 }]]], // 83 chiff
  [-2, [["guitar-electric", DRIVEN, { amplified: { drive: 42, tone: 0.7 } }]]], // 84 charang
  [1, [["voice", { attack: 0.015 }]]], // 85 voice lead
  [-11, [["organ", { touch: 1, twelfth: 1, voicing: 1 }]]], // 86 fifths
  [-2, [["accordion", { ...SEPARATE, vibrato: 6, bassoon: 0.8, brightness: 0.7 }]]], // 87 bass and lead
  [-1, [["vibraphone", { decay: 14, release: 2.5 }]]], // 88 new age pad
  [-2, PAD], // 89 warm pad
  [-1, strings({ players: 3, attack: 0.01, release: 0.15 })], // 90 polysynth
  [-1, VOICES], // 91 choir pad
  [0, [["vibraphone", { articulation: "bow", release: 1.5 }]]], // 92 bowed glass
  [-4, strings({ players: 3, articulation: "ponticello", attack: 0.15, release: 0.3 })], // 93 metallic pad
  [4, OO], // 94 halo
  [1, PAD], // 95 sweep
  [-7, [["kalimba", { hardness: 0.9, decay: 5 }]]], // 96 rain
  [-5, PAD], // 97 soundtrack
  [-7, [["glockenspiel", { decay: 5 }]]], // 98 crystal
  [1, [["guitar-nylon", { release: 3, sympathy: 3 }]]], // 99 atmosphere
  [-3, [["bowl", { hardness: 0.8, release: 3 }]]], // 100 brightness
  [12, [["bowl", { articulation: "rubbed", release: 2 }]]], // 101 goblins
  [-4, VOICES], // 102 echoes
  [-2, [["sitar", { release: 3, buzz: 1.6 }]]], // 103 sci-fi
  [-1, [["sitar"]]], // 104 sitar
  [0, [["banjo"]]], // 105 banjo
  [-7, [["banjo", { hardness: 0.88, pluckPosition: 0.045, decay: 3.5, noises: 3 }]]], // 106 shamisen
  [0, [["koto"]]], // 107 koto
  [-2, [["kalimba"]]], // 108 kalimba
  [2, [["oboe", { vibrato: 0, reedStiffness: 0.15, human: 0.5 }]]], // 109 bagpipe
  [-2, [["violin", { vibrato: 8 }]]], // 110 fiddle
  [0, [["oboe", { reedStiffness: 0.15 }]]], // 111 shehnai
  [-3, [["glockenspiel", { hardness: 0.8, overtones: 2, decay: 0.75 }]]], // 112 tinkle bell
  [5, onDrum(68, {})], // 113 agogo
  [3, [["steel-pan"]]], // 114 steel drums
  [1, onDrum(76, {})], // 115 wood block
  [7, onDrum(41, { stick: "mallet", hardness: 0.7 })], // 116 taiko
  [6, onDrum(47, {})], // 117 melodic tom
  [7, onDrum(48, { damping: 0.35, human: 0 })], // 118 synth drum
  [5, onDrum(95, {})], // 119 reverse cymbal
  [-3, [["guitar-steel", { palmMute: 1, noises: 4 }]]], // 120 fret noise
  [9, [["pan-flute", { breathNoise: 1, breath: 0.2 }]]], // 121 breath
  [3, onDrum(96, {})], // 122 seashore
  [0, [["bottle", { vibrato: 55, vibratoRate: 8 }, { transpose: 24 }]]], // 123 bird
  [-4, [["glockenspiel", { hardness: 0.9, decay: 1 }]]], // 124 telephone
  [-10, [["tuba", { articulation: "flutter", breathNoise: 1 }, { transpose: -24 }]]], // 125 helicopter
  [0, onDrum(88, {})], // 126 applause
  [2, onDrum(40, { tune: -9, damping: 0.15, hardness: 1, snares: 2 })], // 127 gunshot
];
