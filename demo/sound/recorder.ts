/** Keeps what is played, with the knobs that move meanwhile. */
import { computed, effect, signal } from "@preact/signals";
import { immediate } from "tone";
import type { RackSettings, SlotSettings } from "windwire";
import { type Params, tuning, valuesOf, view } from "../state/lab.ts";
import { tell } from "../state/message.ts";
import { wholeBand } from "./band.ts";
import { listeners, playingSlot } from "./keys.ts";

/** Times are in seconds from the first note. */
export interface Take {
  /** One for each instrument or rack that was played, in turn. */
  readonly parts: Part[];
  seconds: number;
}

export interface Part {
  readonly rack: RackSettings;
  readonly messages: { readonly time: number; readonly bytes: readonly number[] }[];
  readonly moves: { readonly time: number; readonly slot: number; readonly name: string; readonly value: number }[];
}

export const LONGEST_MINUTES = 10;

export const recording = signal<{ stop(): void } | undefined>(undefined);
export const take = signal<Take | undefined>(undefined);

const played = computed((): RackSettings =>
  view.value === "rack" ? wholeBand() : { slots: [playingSlot.value], tuning: tuning.value },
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

/** A take starts at its first note. One with no notes leaves the last as it was. */
export function record(): void {
  const kept: Take = { parts: [], seconds: 0 };
  let [start, before] = [NaN, played.value];
  /** By status and number: the controllers as they stand, with which each part begins. */
  const controls = new Map<string, number[]>();
  const listen = (bytes: number[], at: number): void => {
    const isOnset = bytes[0] >> 4 === 0x9 && bytes[2] > 0;
    if (isOnset && Number.isNaN(start)) start = at;
    const time = Math.max(0, at - start);
    const last = kept.parts.at(-1);
    if (isOnset && !(last && isSameRack(last.rack, played.value)))
      kept.parts.push({
        rack: played.value,
        messages: [...controls.values()].map((each) => ({ time, bytes: each })),
        moves: [],
      });
    for (const part of isOnset ? kept.parts.slice(-1) : kept.parts) part.messages.push({ time, bytes });
    if (bytes[0] >= 0xb0 && bytes[0] < 0xf0) controls.set(`${bytes[0]} ${bytes[0] < 0xc0 ? bytes[1] : ""}`, bytes);
  };
  const stopFollowing = effect(() => {
    const [now, part] = [played.value, kept.parts.at(-1)];
    if (part && isSameRack(part.rack, now)) {
      now.slots?.forEach((each, slot) => {
        const was = before.slots?.[slot]?.instrument === each.instrument ? knobsOf(before.slots[slot]) : {};
        for (const [name, value] of Object.entries(knobsOf(each)))
          if (value !== was[name]) part.moves.push({ time: Math.max(0, immediate() - start), slot, name, value });
      });
    }
    before = now;
  });
  const stop = (): void => {
    listeners.delete(listen);
    stopFollowing();
    clearTimeout(timer);
    recording.value = undefined;
    if (kept.parts.length) take.value = { ...kept, seconds: Math.max(0.1, immediate() - start) };
    else tell("Nothing was played, so there is nothing to save.");
  };
  const timer = setTimeout(() => {
    stop();
    tell(`The recording stopped at its limit of ${LONGEST_MINUTES} minutes.`);
  }, 60_000 * LONGEST_MINUTES);
  listeners.add(listen);
  recording.value = { stop };
}
