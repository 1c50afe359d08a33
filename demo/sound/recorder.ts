/** Keeps all that is played by hand, with the knobs that move meanwhile. A pause begins a new take. */
import { computed, effect, signal } from "@preact/signals";
import { immediate } from "tone";
import type { RackSettings, SlotSettings } from "windwire";
import { type Params, tuning, valuesOf, view } from "../state/lab.ts";
import { sustain } from "./hands.ts";
import { down, isNoteOn, listeners, playingSlot } from "./keys.ts";
import { deck } from "./racks.ts";

/** Times are in seconds from the first note. */
export interface Take {
  /** One for each instrument or rack that was played, in turn. */
  readonly parts: Part[];
  seconds: number;
}

export interface Part {
  readonly rack: RackSettings;
  readonly messages: { readonly time: number; readonly bytes: readonly number[]; readonly port: number }[];
  readonly moves: { readonly time: number; readonly slot: number; readonly name: string; readonly value: number }[];
}

/** In seconds: the silence that ends a take, and the longest that one gets. */
const PAUSE = 6;
const LONGEST = 600;
const MOST_TAKES = 20;
/** Milliseconds between looks at the clock. */
const GLANCE = 500;

/** The latest last. */
export const takes = signal<readonly Take[]>([]);
export const isRecording = signal(false);

const played = computed((): RackSettings =>
  view.value === "rack" ? deck.value.whole : { slots: [playingSlot.value], tuning: tuning.value },
);
const knobsOf = ({ instrument, params = {} }: SlotSettings): Params => valuesOf({ instrument, params });

/** True if nothing differs but the instruments' knobs. */
function isSameRack(a: RackSettings, b: RackSettings): boolean {
  const isSameSlot = (slot: SlotSettings, other: SlotSettings): boolean =>
    Object.keys({ ...slot, ...other }).every(
      (name) => name === "params" || slot[name as keyof SlotSettings] === other[name as keyof SlotSettings],
    );
  const [slots, others] = [a.slots ?? [], b.slots ?? []];
  return (
    a.effects === b.effects &&
    a.room === b.room &&
    a.tuning === b.tuning &&
    slots.length === others.length &&
    slots.every((slot, i) => isSameSlot(slot, others[i]))
  );
}

/** The take that is being played, and its start on the audio clock. */
let open: { readonly take: Take; readonly start: number } | undefined;
/** By port, status and number: the controllers as they stand, with which each part begins. */
const controls = new Map<string, { bytes: number[]; port: number }>();

/** Brings the open take up to date. While a key or the pedal is down it goes on. */
function glance(): void {
  if (!open) return;
  const { take, start } = open;
  const elapsed = immediate() - start;
  if (down.peek().size || sustain.peek()) take.seconds = Math.max(take.seconds, elapsed);
  if (elapsed - take.seconds > PAUSE || elapsed > LONGEST) [open, isRecording.value] = [undefined, false];
  if (elapsed - take.seconds < (2 * GLANCE) / 1000) takes.value = [...takes.peek()];
}

/** The next note begins a new one. */
export function endTake(): void {
  glance();
  [open, isRecording.value] = [undefined, false];
}

function listen(bytes: number[], at = immediate(), port: number): void {
  const isOnset = isNoteOn(bytes);
  if (isOnset && !open) {
    [open, isRecording.value] = [{ take: { parts: [], seconds: 0.1 }, start: at }, true];
    takes.value = [...takes.peek(), open.take].slice(-MOST_TAKES);
  }
  if (open) {
    const { take, start } = open;
    const [time, last] = [Math.max(0, Number((at - start).toFixed(4))), take.parts.at(-1)];
    if (isOnset && !(last && isSameRack(last.rack, played.peek())))
      take.parts.push({
        rack: played.peek(),
        messages: [...controls.values()].map((each) => ({ time, ...each })),
        moves: [],
      });
    for (const part of isOnset ? take.parts.slice(-1) : take.parts) part.messages.push({ time, bytes, port });
    take.seconds = Math.max(take.seconds, time);
    takes.value = [...takes.peek()];
  }
  const isCommand = bytes[0] >> 4 === 0xb && bytes[1] >= 120;
  if (isCommand && bytes[1] === 121) controls.clear();
  if (bytes[0] >= 0xb0 && bytes[0] < 0xf0 && !isCommand)
    controls.set(`${port} ${bytes[0]} ${bytes[0] < 0xc0 ? bytes[1] : ""}`, { bytes, port });
}

export function recordAlways(): void {
  let before = played.peek();
  listeners.add(listen);
  setInterval(glance, GLANCE);
  effect(() => {
    const [now, part] = [played.value, open?.take.parts.at(-1)];
    if (open && part && isSameRack(part.rack, now)) {
      const time = Math.max(0, immediate() - open.start);
      now.slots?.forEach((each, slot) => {
        const was = before.slots?.[slot]?.instrument === each.instrument ? knobsOf(before.slots[slot]) : {};
        for (const [name, value] of Object.entries(knobsOf(each)))
          if (value !== was[name]) part.moves.push({ time, slot, name, value });
      });
    }
    before = now;
  });
}
