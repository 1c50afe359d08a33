/** Plays a recipe as the recordings were played, to compare them. */
import { keyToHertz } from "../../base/pitch.ts";
import { render } from "../../host/render/notes.ts";
import type { Instrument } from "../../model/instrument.ts";
import type { ParamValues } from "../../model/params.ts";
import type { HeardNote } from "./note.ts";
import type { Sound } from "./take.ts";
import { type Cells, cellsOf } from "./timbre.ts";

export const RATE = 48000;
/** A recording states no dynamic, so it is taken as MIDI's 80. */
export const VELOCITY = 80 / 127;

export function playKey(
  instrument: Instrument,
  key: number,
  seconds: number,
  params: ParamValues = {},
  velocity = VELOCITY,
): Sound {
  const still = {
    human: 0,
    ...("vibrato" in instrument.params && { vibrato: 0 }),
    ...("phrasing" in instrument.params && { phrasing: 0 }),
    ...params,
  };
  const [left, right] = render(instrument, {
    notes: [{ key, velocity, duration: seconds }],
    seconds,
    sampleRate: RATE,
    voices: 1,
    params: still,
  }).channels;
  return { samples: left.map((sample, n) => (sample + right[n]) / 2), sampleRate: RATE };
}

export function playedCells(
  instrument: Instrument,
  { key, windows, harmonics }: HeardNote,
  params?: ParamValues,
): Cells {
  return cellsOf(playKey(instrument, key, windows[windows.length - 1][1], params), windows, keyToHertz(key), harmonics);
}
