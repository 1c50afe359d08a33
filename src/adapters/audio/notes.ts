/** The arguments of `play`, checked and turned into orders. */
import type { NoteEvent } from "../../engine/events.ts";
import { checkKeys, checkNumber, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { keyNamed } from "../../music/midi/names.ts";
import type { Instrument } from "../../model/instrument.ts";
import { drumNamed, type Playable } from "../../model/kit.ts";
import { velocityOf } from "../../host/remote/options.ts";
import type { Order } from "../../host/unit/protocol.ts";
import { frameOf, timeOf } from "./context.ts";

/** A note's name such as "F#3", a MIDI key, which need not be whole, or on a kit a drum's name. A list is a chord. */
export type Notes<Given = string | number, Drum extends string = string> =
  Playable<Given, Drum> | readonly Playable<Given, Drum>[];

/** When and how a note is played. */
export interface NoteOptions {
  /** In seconds on the context's clock. The default is now. */
  readonly time?: number;
  /** In seconds. By default the note is held until it is stopped. */
  readonly duration?: number;
  /** From 0 to 1. The default is 0.8. */
  readonly velocity?: number;
}

/** Lets go of the notes that it came from, now or at a time. Those that have not begun by then never do. */
export type Stop = (time?: number) => void;

/** Where notes go. */
export interface NoteTarget {
  readonly context: BaseAudioContext;
  readonly instrument: Instrument;
  readonly slot: number;
  send(order: Order): void;
  /** The same, but does nothing once the target is gone. */
  offer(order: Order): void;
}

let lastTag = 0;

function keyOf(note: unknown, { kit }: Instrument): number {
  const key = typeof note === "string" ? (keyNamed(note) ?? (kit && drumNamed(kit, note))) : note;
  if (typeof key === "number" && key >= 0 && key <= 127) return key;
  throw new WindwireError(
    "bad-value",
    `a note must be a name such as "C#4" or a MIDI key from 0 to 127, not ${quote(note)}`,
  );
}

export function playNotes(target: NoteTarget, notes: unknown, options: NoteOptions = {}): Stop {
  checkKeys("option", options, ["time", "duration", "velocity"]);
  const { context, instrument, slot } = target;
  const [time, velocity] = [timeOf(context, options.time), velocityOf(options.velocity ?? 0.8)];
  const { duration = Infinity } = options;
  const frame = frameOf(context, time);
  const end =
    duration === Infinity ? duration : frameOf(context, time + checkNumber("duration", duration, 0, Infinity, "s"));
  const timing = end < Infinity ? { length: end - frame } : { counted: true };
  const keys = [notes].flat().map((note) => keyOf(note, instrument));
  const events = (velocity ? keys : []).map((key): NoteEvent => ({
    type: "note",
    slot,
    frame,
    key,
    velocity,
    ...timing,
    tag: ++lastTag,
  }));
  for (const event of events) target.send(event);
  return (when) => {
    const at = frameOf(context, when);
    for (const note of events.splice(0)) target.offer({ type: "stop", frame: at, note });
  };
}
