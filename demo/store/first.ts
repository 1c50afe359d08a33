/** What a newcomer finds. */
import { type Instrument, instruments } from "windwire/core";
import { homeKey } from "../music/keys.ts";
import { type Doc, emptyDoc, type Track } from "./document.ts";
import { inOrder } from "./portable.ts";
import type { Player } from "./shapes.ts";

/** Semitones above the lowest row. */
const PENTATONIC = [0, 2, 4, 7, 9, 12, 14, 16];
/** For each step, a bit for each row. */
export const FIRST_STEPS = [1, 0, 8, 32, 4, 0, 8, 64, 2, 0, 16, 32, 128, 0, 32, 16];
export const STEP_VELOCITY = 88;

export function trackOf(steps: readonly number[], model: Instrument): Pick<Track, "lowest" | "notes"> {
  const lowest = homeKey(model);
  const notes = steps.flatMap((bits, step) =>
    PENTATONIC.filter((_, row) => (bits >> row) & 1).map((above) => `${step} ${lowest + above}`),
  );
  return { lowest, notes: Object.fromEntries(notes.map((note) => [note, { velocity: STEP_VELOCITY }])) };
}

const PIZZICATO = instruments.contrabass.params.articulation.choices?.indexOf("pizzicato") ?? 0;
/** A plucked bass under a piano, with a soft layer of violas. */
const SPLIT: readonly Player[] = [
  { instrument: "contrabass", params: { articulation: PIZZICATO, vibrato: 0 }, keys: [0, 54] },
  { instrument: "piano", keys: [55, 127], gain: -3 },
  { instrument: "viola", params: { players: 3, attack: 0.1, release: 0.2 }, keys: [55, 96], gain: -12 },
];

export const FIRST: Doc = {
  ...emptyDoc(),
  slots: inOrder(SPLIT, "first"),
  tracks: inOrder([{ instrument: "guitar-steel", ...trackOf(FIRST_STEPS, instruments["guitar-steel"]) }], "first"),
};
