/** The rack that the Rack view shows, and that plays the song. */
import { effect, signal } from "@preact/signals";
import { orchestrate, Rack, type RackSettings, type SlotSettings } from "windwire";
import { PIECE } from "../music/piece.ts";
import { tuning } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { bus } from "./output.ts";

export const bandRack = new Rack({ onerror: complain }).connect(bus);
bandRack.ready.catch(() => undefined);
/** It is given to the worklet only when it is first wanted, since compiling takes a moment. */
export const band = signal<RackSettings>({
  slots: orchestrate(PIECE).map((slot) => ({ ...slot, programs: null, drums: null })),
});
const USUAL_ROOM = bandRack.get().room;
let isLoaded = false;

effect(() => void bandRack.set({ tuning: tuning.value ?? band.value.tuning ?? null }));

/** If it cannot be made, that is thrown and nothing changes. */
export function loadBand(rack: RackSettings): void {
  bandRack.set({
    effects: [],
    ...rack,
    room: { ...USUAL_ROOM, ...rack.room },
    tuning: tuning.value ?? rack.tuning ?? null,
  });
  band.value = rack;
  isLoaded = true;
}

export function readyBand(): Rack {
  if (!isLoaded) loadBand(band.value);
  return bandRack;
}

export function changeBand(changes: RackSettings): void {
  try {
    loadBand({ ...band.value, ...changes });
  } catch (error) {
    complain(error);
  }
}

export function changeSlot(index: number, changes: Partial<SlotSettings>): void {
  const slots = band.value.slots ?? [];
  const fresh = changes.instrument ? { params: {}, controllers: {}, keySwitches: {} } : {};
  changeBand({ slots: slots.with(index, { ...slots[index], ...fresh, ...changes }) });
}

/** With the page's tuning. */
export function wholeBand(): RackSettings {
  return { ...band.value, tuning: tuning.value ?? band.value.tuning };
}
