import type { Instrument } from "windwire/model";
import { instruments } from "./index.ts";

/** An instrument, as it stands in for a General MIDI program on some keys. */
export interface StandIn {
  readonly instrument: Instrument;
  readonly params?: Readonly<Record<string, number | string>>;
  readonly keys?: readonly [number, number];
}

type Part = readonly [id: keyof typeof instruments, params?: StandIn["params"], keys?: StandIn["keys"]];

const strings = (params: StandIn["params"]): Part[] => [
  ["contrabass", params, [0, 35]],
  ["cello", params, [36, 54]],
  ["violin", params, [55, 127]],
];
const STRINGS = strings({ players: 4, release: 0.08 });
const SLOW_STRINGS = strings({ players: 4, attack: 0.12, release: 0.2 });
const BRASS: readonly Part[] = [
  ["trombone", { players: 3 }, [0, 57]],
  ["trumpet", { players: 3 }, [58, 127]],
];
const WOODWIND: readonly Part[] = [
  ["bassoon", { attack: 0.015 }, [0, 54]],
  ["flute", { vibrato: 0 }, [55, 127]],
];
const BELLS: readonly Part[] = [["harp", { hardness: 0.8, stiffness: 0.002 }]];
const BARS: readonly Part[] = [["harp", { decay: 0.8, trebleDecay: 0.05, pluckPosition: 0.5 }]];
const VOICES: readonly Part[] = [["voice", { players: 4, vibrato: 14, attack: 0.08, release: 0.12 }]];

/** The first program, counted from 0, of each run that the same instruments stand in for. */
const RUNS: readonly (readonly [number, readonly Part[]])[] = [
  [0, [["piano"]]],
  [1, [["piano", { hardness: 0.7 }]]],
  [3, [["piano", { hardness: 0.7, detuning: 14 }]]],
  [4, [["piano", { hardness: 0.2 }]]],
  [6, [["harpsichord"]]],
  [7, [["guitar-electric", { hardness: 0.9, release: 0.05 }]]],
  [8, BELLS],
  [12, BARS],
  [14, BELLS],
  [15, [["mandolin", { release: 4 }]]],
  [16, WOODWIND],
  [20, [["clarinet"]]],
  [21, [["saxophone", { vibrato: 0 }]]],
  [24, [["guitar-nylon"]]],
  [25, [["guitar-steel"]]],
  [26, [["guitar-electric", { hardness: 0.3, pickupPosition: 0.24 }]]],
  [27, [["guitar-electric"]]],
  [28, [["guitar-electric", { palmMute: 0.7 }]]],
  [29, [["guitar-electric", { hardness: 0.9, decay: 15 }]]],
  [32, [["bass", { hardness: 0.15, decay: 3, pickupPosition: 0.3 }]]],
  [33, [["bass"]]],
  [34, [["bass", { hardness: 0.85 }]]],
  [35, [["bass", { hardness: 0.3 }]]],
  [36, [["bass", { hardness: 1 }]]],
  [40, [["violin"]]],
  [41, [["viola"]]],
  [42, [["cello"]]],
  [43, [["contrabass"]]],
  [44, strings({ players: 4, articulation: "tremolo" })],
  [45, strings({ players: 3, articulation: "pizzicato", vibrato: 0 })],
  [46, [["harp"]]],
  [47, [["drum", { decay: 2.2 }]]],
  [48, STRINGS],
  [49, SLOW_STRINGS],
  [50, STRINGS],
  [52, VOICES],
  [53, [["voice", { players: 3, vowel: 4, vibrato: 10, attack: 0.05 }]]],
  [55, BRASS],
  [56, [["trumpet"]]],
  [57, [["trombone"]]],
  [58, [["horn"]]],
  [59, [["trumpet", { mute: 1 }]]],
  [60, [["horn"]]],
  [61, BRASS],
  [64, [["saxophone"]]],
  [68, [["oboe"]]],
  [70, [["bassoon"]]],
  [71, [["clarinet"]]],
  [72, [["flute"]]],
  [74, [["flute", { vibrato: 0, embouchure: 0.2 }]]],
  [75, [["flute", { breathNoise: 0.9, embouchure: 0.1 }]]],
  [80, [["clarinet"]]],
  [81, [["saxophone"]]],
  [82, [["flute"]]],
  [84, [["guitar-electric", { hardness: 0.9, decay: 15 }]]],
  [85, VOICES],
  [86, BRASS],
  [88, SLOW_STRINGS],
  [91, VOICES],
  [92, SLOW_STRINGS],
  [96, BELLS],
  [101, VOICES],
  [104, [["guitar-steel", { hardness: 0.9, pluckPosition: 0.06 }]]],
  [105, [["mandolin", { decay: 1.5 }]]],
  [107, [["harp", { hardness: 0.9, pluckPosition: 0.12 }]]],
  [108, BARS],
  [109, [["oboe", { vibrato: 0 }]]],
  [110, [["violin"]]],
  [111, [["oboe"]]],
  [112, BELLS],
  [114, [["drum", { decay: 1.5, hardness: 0.7 }]]],
  [115, [["drum", { decay: 0.15, hardness: 1 }]]],
  [116, [["drum"]]],
  [120, [["guitar-steel", { palmMute: 1 }]]],
  [121, [["flute", { breathNoise: 1 }]]],
  [124, BELLS],
  [125, [["drum", { decay: 0.3, hardness: 1 }]]],
];

/** The built-in instruments nearest to a General MIDI program from 0 to 127. Together they cover every key. */
export function standInsFor(program: number): StandIn[] {
  const [, parts] = RUNS.findLast(([first]) => first <= program) ?? RUNS[0];
  return parts.map(([id, params, keys]) => ({ instrument: instruments[id], params, keys }));
}
