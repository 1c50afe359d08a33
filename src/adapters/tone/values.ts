/** Tone's kinds of value, checked and turned into the engine's. */
import type { ToneAudioNode, Unit } from "tone";
import { quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { hertzToKey } from "../../base/pitch.ts";
import type { Instrument } from "../../model/instrument.ts";
import { drumNamed, type Kit } from "../../model/kit.ts";

export function secondsOf(node: ToneAudioNode, time: Unit.Time | undefined): number {
  const seconds = node.toSeconds(time);
  if (Number.isFinite(seconds)) return seconds;
  throw new WindwireError("bad-value", `a time must be seconds or a notation such as "+4n", not ${quote(time)}`);
}

/** The same for what acts at once when it is given no time, with none of Tone's look-ahead. */
export function secondsOrAtOnce(node: ToneAudioNode, time: Unit.Time | undefined): number {
  return time === undefined ? node.immediate() : secondsOf(node, time);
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

/** The keys of General MIDI 2's drums. On a kit, a whole number among them is a key and not a frequency. */
const DRUM_KEYS = [27, 87];

function drumOf(kit: Kit, note: Unit.Frequency): number | undefined {
  if (typeof note === "number")
    return Number.isInteger(note) && note >= DRUM_KEYS[0] && note <= DRUM_KEYS[1] ? note : undefined;
  return typeof note !== "string" || /^([a-g][#bx]*-?\d|[\d.])/i.test(note) ? undefined : drumNamed(kit, note);
}

/** A note as an equal-tempered key. It is `exact` if it was given in Hz, and then no tuning moves it. */
export function keyOf(node: ToneAudioNode, note: Unit.Frequency, { kit }: Instrument): { key: number; exact: boolean } {
  const drum = kit && drumOf(kit, note);
  if (drum !== undefined) return { key: drum, exact: false };
  return {
    key: hertzToKey(hertzOf(node, note)),
    exact: typeof note === "number" || (typeof note === "string" && /^[\d.]/.test(note)),
  };
}
