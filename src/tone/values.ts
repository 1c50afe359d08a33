/** Tone's kinds of value, checked and turned into the engine's. */
import type { ToneAudioNode, Unit } from "tone";
import { checkNumber, quote } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";

export function checkVolume(volume: unknown): number {
  return volume === -Infinity ? volume : checkNumber("volume", volume, -Infinity, Infinity, "dB");
}

export function secondsOf(node: ToneAudioNode, time: Unit.Time | undefined): number {
  const seconds = node.toSeconds(time);
  if (Number.isFinite(seconds)) return seconds;
  throw new WindwireError("bad-value", `a time must be seconds or a notation such as "+4n", not ${quote(time)}`);
}

export function frameOf(node: ToneAudioNode, seconds: number): number {
  return Math.round(seconds * node.context.sampleRate);
}

export function hertzOf(node: Pick<ToneAudioNode, "toFrequency">, note: Unit.Frequency): number {
  // Tone.Frequency and Tone.Midi objects know their own units.
  const own = (note as { toFrequency?(): number } | undefined)?.toFrequency?.();
  const frequency = own ?? (note ? node.toFrequency(note) : NaN);
  if (!(frequency > 0 && frequency < Infinity)) {
    throw new WindwireError(
      "bad-value",
      `a note must be a name such as "C#4" or a frequency above 0 Hz, not ${quote(note)}`,
    );
  }
  return frequency;
}

/** A note as an equal-tempered key. It is `exact` if it was given in Hz, and then no tuning moves it. */
export function keyOf(node: ToneAudioNode, note: Unit.Frequency): { key: number; exact: boolean } {
  return {
    key: 69 + 12 * Math.log2(hertzOf(node, note) / 440),
    exact: typeof note === "number" || (typeof note === "string" && /^[\d.]/.test(note)),
  };
}
