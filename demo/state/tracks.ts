/** The steps. */
import { computed } from "@preact/signals";
import { homeKey } from "../music/keys.ts";
import { listed, type Track } from "../store/document.ts";
import { STEP_VELOCITY } from "../store/first.ts";
import { change, lab } from "./lab.ts";
import { instrumentOf } from "./models.ts";
import { givenTo } from "./racks.ts";

export const STEPS = 16;

export const tracks = computed(() => listed(lab.tracks.value));

export function notesOn({ notes }: Track): { step: number; key: number; velocity: number }[] {
  return Object.entries(notes).map(([place, note]) => {
    const [step, key] = place.split(" ").map(Number);
    return { step, key, ...note };
  });
}

export function toggleStep(id: string, step: number, key: number): void {
  change(`step ${step + 1}`, ({ tracks: { [id]: track } }) => {
    const place = `${step} ${key}`;
    if (place in track.notes) delete track.notes[place];
    else track.notes[place] = { velocity: STEP_VELOCITY };
  });
}

/** Its notes move by octaves into the instrument's range. */
export function giveTrackTo(id: string, instrument: string): void {
  const track = lab.tracks.value[id];
  const lowest = homeKey(instrumentOf(instrument));
  const notes = notesOn(track).map(({ step, key, ...note }) => [`${step} ${key + lowest - track.lowest}`, note]);
  change("the instrument of the steps", (doc) => {
    doc.tracks[id] = { ...givenTo(track, instrument), order: track.order, lowest, notes: Object.fromEntries(notes) };
  });
}
