import type { Instrument } from "windwire/model";
import { instruments } from "./index.ts";
import { PROGRAMS, type Settings } from "./programs.ts";

/** An instrument, as it stands in for a General MIDI program on some keys. */
export interface StandIn {
  readonly instrument: Instrument;
  readonly params?: Settings;
  readonly keys?: readonly [number, number];
  /** In dB. */
  readonly gain: number;
  /** In semitones, for a program whose keys are not its pitches. */
  readonly transpose?: number;
  /** The parameters of the `amp` that it plays through, if it does. */
  readonly amplified?: Settings;
  /** Those of a `room` of its own, if it stands in one. */
  readonly hall?: Settings;
}

/** The built-in instruments nearest to a General MIDI program from 0 to 127. Together they cover every key. */
export function standInsFor(program: number): StandIn[] {
  const [gain, parts] = PROGRAMS[program];
  return parts.map(([id, params, more]) => ({ instrument: instruments[id], params, gain, ...more }));
}

/** The first program of each of General MIDI 2's kits, and the setting that is nearest to it. */
const KITS: readonly (readonly [number, Settings])[] = [
  [0, {}],
  [8, { tune: -1, damping: 0.35 }], // room
  [16, { tune: -2, damping: 0.3, hardness: 0.7, snares: 1.3 }], // power
  [24, { tune: 2, damping: 0.4, hardness: 0.8, snares: 1.4, human: 0.3 }], // electronic
  [25, { tune: 1, damping: 0.3, cymbalDamping: 0.65, hardness: 0.35, human: 0 }], // analogue
  [32, { tune: 3, damping: 0.35, hardness: 0.4 }], // jazz
  [40, { tune: 2, stick: "brush" }],
  [48, { tune: -2, damping: 0.15, cymbalDamping: 0.4, hardness: 0.3 }], // orchestra
  [56, {}],
];

/** In dB. On its own the kit is softer, so that its hardest hit does not clip. */
const KIT_GAIN = 5;

/** The orchestra's set has timpani on these keys, at their pitches. */
const TIMPANI = { program: 48, keys: [41, 53], gain: 3 } as const;

/** The kit, as a program on a channel of drums sets it. Together they cover every key. */
export function kitFor(program: number): StandIn[] {
  const [, params] = KITS.findLast(([first]) => first <= program) ?? KITS[0];
  const kit = { instrument: instruments.kit, params, gain: KIT_GAIN };
  const { keys, gain } = TIMPANI;
  if (program !== TIMPANI.program) return [kit];
  return [
    { ...kit, keys: [0, keys[0] - 1] },
    { instrument: instruments.timpani, keys, gain },
    { ...kit, keys: [keys[1] + 1, 127] },
  ];
}
