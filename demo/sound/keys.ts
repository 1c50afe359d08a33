/** The instrument under the player's hands. */
import { computed, effect, signal } from "@preact/signals";
import { now } from "tone";
import { Rack, type SlotSettings } from "windwire";
import { instrument, params, paramsOf, send, tuning, view, writtenEffect } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { bandRack, readyBand } from "./band.ts";
import { bus } from "./output.ts";

const NO_EFFECTS: SlotSettings["effects"] = [];

export const rack = new Rack({ slots: [{ instrument: instrument.value, voices: 48 }], onerror: complain }).connect(bus);
rack.ready.catch(() => undefined);

const effects = computed(() => {
  const written = view.value === "code" ? writtenEffect.value : undefined;
  return written ? [{ effect: written, params: paramsOf(written) }] : NO_EFFECTS;
});
export const playingSlot = computed((): SlotSettings => ({
  instrument: instrument.value,
  params: params.value,
  send: send.value,
  effects: effects.value,
  voices: 48,
}));
let given: SlotSettings | undefined;
effect(() => {
  const { effects: wanted, ...slot } = playingSlot.value;
  try {
    rack.slots[0].set({ ...slot, ...(wanted !== given?.effects && { effects: wanted }) });
    given = playingSlot.value;
  } catch (error) {
    complain(error);
  }
});
effect(() => void rack.set({ tuning: tuning.value }));

/** The keys that are down, and the note that was struck last. */
export const down = signal<ReadonlySet<number>>(new Set());
export const lastNote = signal<{ key: number; velocity: number } | undefined>(undefined);

/** Each is told of every message that is played, and of its time on the audio clock. */
export const listeners = new Set<(bytes: number[], time: number) => void>();

/** The racks that may still hold something that was played by hand. */
const heldOn = new Set<Rack>();

/** In the Rack view the keys play that rack. All but a note's start goes to both, so that nothing sticks when the view changes. */
function route(message: ArrayLike<number>, time: number | undefined, port: number): void {
  const bytes = Array.from(message);
  const isOnset = bytes[0] >> 4 === 0x9 && bytes[2] > 0;
  const [own, other] = view.peek() === "rack" ? [readyBand(), rack] : [rack, bandRack];
  own.midi(bytes, time, port);
  if (!isOnset && heldOn.has(other)) other.midi(bytes, time, port);
  if (isOnset) heldOn.add(own);
  if (!down.peek().size && !other.activeVoices && isOnset) heldOn.delete(other);
  for (const listener of listeners) listener(bytes, time ?? rack.immediate());
}

export function play(message: ArrayLike<number>, port = 0): void {
  route(message, undefined, port);
  const [status, key, velocity] = Array.from(message);
  if (status >= 0xa0) return;
  const keys = new Set(down.value);
  if (status >= 0x90 && velocity) keys.add(key);
  else keys.delete(key);
  down.value = keys;
  if (keys.has(key)) lastNote.value = { key, velocity: velocity / 127 };
}

// A bore that is reshaped is a new instrument, on which the keys that are down are played again.
let blown = instrument.value;
effect(() => {
  const isReshaped = instrument.value !== blown && [blown.id, instrument.value.id].every((id) => id === "bore");
  blown = instrument.value;
  const velocity = Math.round(127 * (lastNote.peek()?.velocity ?? 0.7));
  if (isReshaped)
    queueMicrotask(() => down.value.forEach((key) => rack.midi([0x80, key, 0]).midi([0x90, key, velocity])));
});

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
  route([0x90, key, 88], time, 0);
  route([0x80, key, 0], time + seconds, 0);
}
