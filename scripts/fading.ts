import { type Instrument, render } from "windwire/core";
import { FADING_SECONDS } from "../src/model/compiled.ts";

const RATE = 48000;
const ROWS = 5;
/** Each row is the mean of its key and of those so many semitones from it. */
const NEIGHBOURS = [-2, -1, 0, 1, 2];
const WINDOW_SECONDS = 0.25;
const FAINTEST_DB = -90;

function levelsOf(instrument: Instrument, key: number): number[] {
  const duration = Math.max(...FADING_SECONDS) + WINDOW_SECONDS;
  const { channels } = render(instrument, { notes: [{ key, duration }], seconds: duration, sampleRate: RATE });
  const powerFrom = (time: number): number =>
    channels.reduce(
      (all, channel) =>
        channel.subarray(time * RATE, (time + WINDOW_SECONDS) * RATE).reduce((sum, x) => sum + x * x, all),
      0,
    );
  return FADING_SECONDS.map((age) => Math.max(FAINTEST_DB, 10 * Math.log10(powerFrom(age) / powerFrom(0))));
}

/** An instrument's `fadingDb`. */
export function measureFading(instrument: Instrument): number[][] {
  const [low, high] = instrument.range;
  return Array.from({ length: ROWS }, (_, row) => {
    const key = Math.round(low + ((high - low) * row) / (ROWS - 1));
    const all = NEIGHBOURS.map((step) => levelsOf(instrument, key + step));
    return FADING_SECONDS.map((_age, i) => Math.round(all.reduce((sum, levels) => sum + levels[i], 0) / all.length));
  });
}
