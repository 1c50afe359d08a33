/** The instrument under the player's hands. */
import { computed, effect, signal } from "@preact/signals";
import { Rack, type RackSettings, type SlotSettings } from "windwire";
import { desk, view } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { bench, instrument, type Kind, writtenEffect } from "../state/models.ts";
import { settingsOf } from "../state/racks.ts";
import { paramsOf, playerOf } from "../state/sounds.ts";
import { bus } from "./output.ts";
import { bandDeck, deck } from "./racks.ts";

export const rack = new Rack({
  onerror: (error) => complain(error.message.replace("the rack", "The sound"), instrument.peek().name),
}).connect(bus);
rack.ready.catch(() => undefined);

/** What is under the keys, in every view but the Rack. */
export const playing = computed((): RackSettings => {
  const [settings, written] = [settingsOf([{ ...playerOf(instrument.value), voices: 48 }], {}), writtenEffect.value];
  const effects = written && [{ effect: written, params: paramsOf(written) }];
  return effects ? { ...settings, slots: settings.slots?.map((slot) => ({ ...slot, effects })) } : settings;
});

/** The keys that are down, and the note that was struck last. */
export const down = signal<ReadonlySet<number>>(new Set());
export const lastNote = signal<{ key: number; velocity: number } | undefined>(undefined);

/** Each is told of what the player plays. */
export const listeners = new Set<(bytes: number[], port: number) => void>();

const held = new Map<string, { status: number; key: number; port: number }>();

/** The racks that may still hold something that was played by hand. */
const heldOn = new Set<Rack>();

export function isNoteOn([status, , velocity]: readonly number[]): boolean {
  return status >> 4 === 0x9 && velocity > 0;
}

/** In the Rack view the keys play that rack. All but a note's start goes to each, so that nothing sticks when the view changes. */
function route(message: ArrayLike<number>, port: number): void {
  const bytes = Array.from(message);
  const isOnset = isNoteOn(bytes);
  const own = view.peek() === "rack" ? deck.peek().ready() : rack;
  heldOn.add(own);
  for (const each of isOnset ? [own] : heldOn) each.midi(bytes, undefined, port);
  // The song's band is left alone again as soon as it can be.
  if (own !== bandDeck.rack && isOnset && !down.peek().size) heldOn.delete(bandDeck.rack);
}

export function play(message: ArrayLike<number>, port = 0): void {
  route(message, port);
  const [status, key, velocity] = Array.from(message);
  if (status >= 0xa0) return;
  const [place, isOnset] = [`${port} ${status % 16} ${key}`, isNoteOn([status, key, velocity])];
  if (isOnset) held.set(place, { status, key, port });
  else held.delete(place);
  down.value = new Set([...held.values()].map((note) => note.key));
  if (isOnset) lastNote.value = { key, velocity: velocity / 127 };
}

function playAgain(): void {
  const velocity = Math.round(127 * (lastNote.peek()?.velocity ?? 0.7));
  for (const { status, key, port } of held.values())
    rack.midi([status - 0x10, key, 0], undefined, port).midi([status, key, velocity], undefined, port);
}

/** A bore or a patch that is changed is a new instrument, on which the keys that are down are played again. */
export function followSound(): void {
  let before: { readonly slot: SlotSettings; readonly kind?: Kind; readonly tuning: unknown } | undefined;
  effect(() => {
    const [{ slots: [slot] = [], tuning }, kind] = [playing.value, bench.value];
    const { instrument: model, params, effects, send } = slot;
    try {
      // A knob takes the short way, by which the rack is not set up again.
      const isTurned =
        model === before?.slot.instrument && effects === before.slot.effects && desk.tuning.peek() === before.tuning;
      if (isTurned) rack.slots[0].set({ params, send });
      else rack.set({ slots: [slot], tuning });
      if (
        (kind === "patch" || kind === "bore") &&
        kind === before?.kind &&
        model.compile !== before.slot.instrument.compile
      )
        playAgain();
      before = { slot, kind, tuning: desk.tuning.peek() };
    } catch (error) {
      complain(error);
    }
  });
}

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
