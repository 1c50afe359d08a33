/** How loud a key is, for the tables of evenness. */
import { type Instrument, render } from "windwire/core";
import { playSteady } from "../src/analysis/playability.ts";
import { steadyParams } from "../src/model/params.ts";

/** A note that dies away is as loud as it is in its first moments. */
const HEARD_SECONDS = 0.2;
const VELOCITY = 80 / 127;

/** In dBFS. */
export function levelOfKey(instrument: Instrument, key: number): number {
  if (instrument.excitation === "sustained") return playSteady(instrument, { key }).level;
  const notes = [{ key, velocity: VELOCITY, duration: HEARD_SECONDS }];
  const [left, right] = render(instrument, {
    notes,
    seconds: HEARD_SECONDS,
    params: steadyParams(instrument),
  }).channels;
  // The window leaves out the knock, which is the same on every key.
  const weighted = left.map((sample, n) => (sample + right[n]) * Math.sin((Math.PI * n) / left.length) ** 2);
  return 10 * Math.log10(weighted.reduce((power, sample) => power + sample * sample, 0) / (1.5 * left.length));
}
