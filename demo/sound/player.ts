/** The instrument under the player's hands. */
import { effect, signal } from "@preact/signals";
import { now } from "tone";
import { Rack } from "windwire";
import { instrument, params, send, tuning } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { bus } from "./output.ts";

export const rack = new Rack({ slots: [{ instrument: instrument.value, voices: 48 }], onerror: complain }).connect(bus);
rack.ready.catch(() => undefined);
effect(() => void rack.slots[0].set({ instrument: instrument.value, params: params.value, send: send.value }));
effect(() => void rack.set({ tuning: tuning.value }));

/** The keys that are down, and the note that was struck last. */
export const down = signal<ReadonlySet<number>>(new Set());
export const lastNote = signal<{ key: number; velocity: number } | undefined>(undefined);

export function play(message: ArrayLike<number>, port = 0): void {
  rack.midi(message, undefined, port);
  const [status, key, velocity] = Array.from(message);
  if (status >= 0xa0) return;
  const keys = new Set(down.value);
  if (status >= 0x90 && velocity) keys.add(key);
  else keys.delete(key);
  down.value = keys;
  if (keys.has(key)) lastNote.value = { key, velocity: velocity / 127 };
}

const holders = new Map<string | number, number>();

/** A finger, a computer key or a latch presses a key, and lets go of the one that it held. */
export function press(holder: string | number, key: number, velocity = 90): void {
  if (holders.get(holder) === key) return;
  lift(holder);
  holders.set(holder, key);
  play([0x90, key, velocity]);
}

export function lift(holder: string | number): void {
  const key = holders.get(holder);
  holders.delete(holder);
  if (key !== undefined && ![...holders.values()].includes(key)) play([0x80, key, 0]);
}

export function liftAll(): void {
  for (const holder of holders.keys()) lift(holder);
  play([0xb0, 64, 0]);
}

let tapping: ReturnType<typeof setTimeout> | undefined;

/** Plays one note for so many seconds, in place of the last one played this way. */
export function tap(key: number, seconds: number, velocity = 80): void {
  clearTimeout(tapping);
  lift("tap");
  press("tap", key, velocity);
  tapping = setTimeout(() => lift("tap"), 1000 * seconds);
}

/** Plays a note at a time on the audio clock. */
export function schedule(key: number, seconds: number, time = now()): void {
  rack.midi([0x90, key, 88], time).midi([0x80, key, 0], time + seconds);
}
