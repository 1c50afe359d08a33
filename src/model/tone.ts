import { keyToHertz } from "../base/pitch.ts";
import { highpass } from "../parts/filter/first-order.ts";
import { fromDecibels } from "../signal/math.ts";
import type { Signal } from "../signal/signal.ts";
import { passing } from "../signal/state.ts";

/** At either end it takes so many dB off what lies above the middle key's third harmonic, or adds them. */
const TONE = { db: 8, harmonic: 3, highestHz: 3000 };

/**
 * General MIDI's brightness is a filter, and its files mean the same by it on every program, which no two instruments' own means
 * can promise. So a program has this tone control, which costs nothing at 0.
 */
export function toned(sound: readonly Signal[], tone: Signal, [low, high]: readonly [number, number]): Signal[] {
  const corner = Math.min(TONE.highestHz, TONE.harmonic * keyToHertz((low + high) / 2));
  const added = fromDecibels(tone.mul(TONE.db)).sub(1);
  return sound.map((side) => side.add(passing(highpass(corner).apply(side).mul(added), tone.abs())));
}
