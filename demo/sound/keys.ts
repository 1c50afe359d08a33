/** The instrument under the player's hands. */
import { computed, effect, signal } from "@preact/signals";
import { now } from "tone";
import { Rack, type SlotSettings } from "windwire";
import { chainOf, instrument, onBench, params, paramsOf, send, tuning, view, writtenEffect } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { bus } from "./output.ts";
import { band, deck } from "./racks.ts";

export const rack = new Rack({ slots: [{ instrument: instrument.value, voices: 48 }], onerror: complain }).connect(bus);
rack.ready.catch(() => undefined);

const effects = computed(() => {
  const written = view.value === "code" ? writtenEffect.value : undefined;
  return written ? [{ effect: written, params: paramsOf(written) }] : chainOf(instrument.value);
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

/** Each is told of what the player and the steps play, and of its time on the audio clock unless that is now. */
export const listeners = new Set<(bytes: number[], time: number | undefined, port: number) => void>();

const held = new Map<string, { status: number; key: number; port: number }>();

/** The racks that may still hold something that was played by hand. */
const heldOn = new Set<Rack>();

export function isNoteOn([status, , velocity]: readonly number[]): boolean {
  return status >> 4 === 0x9 && velocity > 0;
}

/** In the Rack view the keys play that rack. All but a note's start goes to each, so that nothing sticks when the view changes. */
function route(message: ArrayLike<number>, time: number | undefined, port: number): void {
  const bytes = Array.from(message);
  const isOnset = isNoteOn(bytes);
  const own = view.peek() === "rack" ? deck.peek().ready() : rack;
  heldOn.add(own);
  for (const each of isOnset ? [own] : heldOn) each.midi(bytes, time, port);
  // The song's band is left alone again as soon as it can be.
  if (own !== band.rack && isOnset && !down.peek().size) heldOn.delete(band.rack);
}

export function play(message: ArrayLike<number>, port = 0): void {
  route(message, undefined, port);
  const [status, key, velocity] = Array.from(message);
  if (status >= 0xa0) return;
  const [place, isOnset] = [`${port} ${status % 16} ${key}`, isNoteOn([status, key, velocity])];
  if (isOnset) held.set(place, { status, key, port });
  else held.delete(place);
  down.value = new Set([...held.values()].map((note) => note.key));
  if (isOnset) lastNote.value = { key, velocity: velocity / 127 };
}

// A bore or a patch that is changed is a new instrument, on which the keys that are down are played again.
let before = { model: instrument.value, view: view.value };
effect(() => {
  const isReshaped = instrument.value !== before.model && view.value === before.view && !!onBench(view.value)?.recipe;
  before = { model: instrument.value, view: view.value };
  const velocity = Math.round(127 * (lastNote.peek()?.velocity ?? 0.7));
  if (!isReshaped) return;
  queueMicrotask(() => {
    for (const { status, key, port } of held.values())
      rack.midi([status - 0x10, key, 0], undefined, port).midi([status, key, velocity], undefined, port);
  });
});

const holders = new Map<string | number, { key: number; send: typeof play }>();

/** A finger, a computer key or a latch presses a key, and lets go of the one that it held. */
export function press(holder: string | number, key: number, velocity = 90, send = play): void {
  if (holders.get(holder)?.key === key) return;
  lift(holder);
  holders.set(holder, { key, send });
  send([0x90, key, velocity]);
}

export function lift(holder: string | number): void {
  const last = holders.get(holder);
  holders.delete(holder);
  if (last && ![...holders.values()].some(({ key, send }) => key === last.key && send === last.send))
    last.send([0x80, last.key, 0]);
}

export function liftAll(): void {
  for (const holder of holders.keys()) lift(holder);
}

/** Forgets every key that is down, and drops what is scheduled. */
export function silence(): void {
  liftAll();
  held.clear();
  down.value = new Set();
  for (const each of heldOn) each.cancel(each.immediate());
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
  for (const [at, ...bytes] of [
    [time, 0x90, key, 88],
    [time + seconds, 0x80, key, 0],
  ]) {
    route(bytes, at, 0);
    for (const listener of listeners) listener(bytes, at, 0);
  }
}
