import type { Note } from "../note.ts";
import type { Signal } from "../../signal/signal.ts";
import { random } from "../../signal/state.ts";
import { chance, drift, eased, sway } from "./drift.ts";

/** In seconds: it begins once the note has settled, and then takes this long to reach its depth. */
const DELAY = 0.14;
const GROWTH = 0.36;
/**
 * At a `human` of 1: the further delay at most, and the parts by which rate and depth differ between notes and within one. In 43
 * of the Philharmonia's bowed notes a cycle differs from the last by 6 % in length, and by 23 % in depth.
 */
const HESITATION = 0.1;
const RATE = { between: 0.07, within: 0.055 };
const DEPTH = { between: 0.18, within: 0.26 };
/** The middle of the swing moves too, by this part of its depth for each cent of `wander`. */
const CENTRE = 0.105;

export interface VibratoOptions {
  /** In cents either side. */
  readonly depth: Signal;
  readonly rate: Signal;
  readonly human: Signal;
  /** As in `Habits`. */
  readonly wander: number;
  /** As `settledFor` gives it. */
  readonly settled: Signal;
}

/** The cents by which a player's vibrato moves the pitch. It arrives after the attack, and no two cycles are alike. */
export function playedVibrato(note: Note, { depth, rate, human, wander, settled }: VibratoOptions): Signal {
  const varied = (by: typeof RATE, rates: readonly number[]): [Signal, Signal] => [
    chance().mul(human).mul(by.between).add(1),
    drift(note, rates).mul(human.mul(by.within)).add(1),
  ];
  const [ownRate, hurry] = varied(RATE, [0.6, 1.7]);
  const [ownDepth, widening] = varied(DEPTH, [0.5, 1.3]);
  const arrived = eased(settled.sub(random().mul(human).mul(HESITATION).add(DELAY)).mul(1 / GROWTH));
  const swing = sway(note, rate.mul(ownRate), random(), hurry).mul(widening.max(0));
  return swing.add(drift(note, [0.9]).mul(human.mul(CENTRE * wander))).mul(arrived.mul(depth.mul(ownDepth)));
}
