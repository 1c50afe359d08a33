/** The arguments of Tone's note methods, checked and turned into events. */
import type { ToneAudioNode, Unit } from "tone";
import type { EngineEvent, NoteEvent } from "../../engine/events.ts";
import { quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import type { Instrument } from "../../model/instrument.ts";
import type { Playable } from "../../model/kit.ts";
import { velocityOf } from "../../host/remote/options.ts";
import { frameOf, keyOf } from "./values.ts";

/** A note or a chord, as names or in Hz. */
export type Notes = Unit.Frequency | Unit.Frequency[];

/** The same, as an instrument with those drums takes them. */
export type NotesFor<Given, Drum extends string> = Playable<Given, Drum> | Playable<Given, Drum>[];

/** Events, once their time in the context's seconds is known. `stretch` scales their lengths. */
export type Timed = (seconds: number, stretch?: number) => EngineEvent[];

export function durationsOf(node: ToneAudioNode, duration: Unit.Time | Unit.Time[]): number[] {
  const durations = (Array.isArray(duration) ? duration : [duration]).map((each) => {
    const seconds = each === undefined ? NaN : node.toSeconds(each);
    if (seconds > 0) return seconds;
    throw new WindwireError("bad-value", `a duration must be a time above 0, such as 0.5 or "8n", not ${quote(each)}`);
  });
  if (!durations.length) throw new WindwireError("bad-value", "a list of durations must have at least one");
  return durations;
}

export function timingOf(node: ToneAudioNode, seconds: number, duration: number): Pick<NoteEvent, "frame" | "length"> {
  const frame = frameOf(node, seconds);
  return { frame, length: duration < Infinity ? frameOf(node, seconds + duration) - frame : undefined };
}

/** The last duration stands for the rest of the notes too. */
export function attacks(
  node: ToneAudioNode,
  instrument: Instrument,
  slot: number,
  notes: Notes,
  durations: readonly number[],
  given: number,
): Timed {
  const velocity = velocityOf(given);
  const keys = [notes].flat().map((note) => keyOf(node, note, instrument));
  return (seconds, stretch = 1) =>
    (velocity ? keys : []).map((key, i) => {
      const duration = durations[Math.min(i, durations.length - 1)] * stretch;
      return { type: "note", slot, ...timingOf(node, seconds, duration), ...key, velocity };
    });
}

/** Lets go of a slot's notes, or without one, of all and of the pedals. */
export function releaseOfAll(node: ToneAudioNode, slot?: number): Timed {
  return (seconds) => [{ type: "releaseAll", frame: frameOf(node, seconds), slot }];
}

export function releases(node: ToneAudioNode, instrument: Instrument, slot: number, notes: Notes): Timed {
  const keys = [notes].flat().map((note) => keyOf(node, note, instrument));
  return (seconds) => keys.map(({ key }) => ({ type: "release", frame: frameOf(node, seconds), slot, key }));
}
