/** Lets a sustained instrument play itself, to see how far its exciter pulls the pitch. */
import { type Instrument, render } from "windwire/core";
import { measureTone, type Tone } from "../src/analysis/tone.ts";

export { instruments } from "windwire/core";

/** Seconds for a note to settle, and the seconds and cycles over which it is then measured, at least. */
const SETTLING = 0.6;
const WINDOW = 0.4;
const CYCLES = 24;

/** Plays one note with no vibrato, and measures its steady part. */
export function playSteady(
  instrument: Instrument,
  key: number,
  velocity: number,
  sampleRate: number,
  params = {},
): Tone {
  const frequency = 440 * 2 ** ((key - 69) / 12);
  const seconds = SETTLING + Math.max(WINDOW, CYCLES / frequency);
  const notes = [{ key, velocity, duration: seconds }];
  const { channels } = render(instrument, { notes, seconds, sampleRate, voices: 1, params: { vibrato: 0, ...params } });
  return measureTone(channels[0].subarray(Math.round(SETTLING * sampleRate)), sampleRate, frequency);
}
