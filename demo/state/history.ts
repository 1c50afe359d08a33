/** Undo, for sounds, the rack and the bore. Each step is the state before a change, or before a run of quick ones. */
import { batch, computed, signal } from "@preact/signals";
import { band, loadBand } from "../sound/band.ts";
import { design } from "./bore.ts";
import { chosenId, made, send, settings, writtenEffect } from "./lab.ts";

/** Changes that are closer than this many milliseconds are one step, as are those of one drag. */
const PAUSE = 500;
const MOST_STEPS = 200;

const present = computed(() => ({
  settings: settings.value,
  send: send.value,
  band: band.value,
  design: design.value,
  made: made.value,
  effect: writtenEffect.value,
}));
type Step = typeof present.value & { readonly chosenId: string };

export const past = signal<readonly Step[]>([]);
export const future = signal<readonly Step[]>([]);
let [last, changedAt, isDragging, hasDragged] = [present.value, -Infinity, false, false];

/** It goes back to the instrument on which the change was made, so that it can be seen and heard. */
function travel(from: typeof past, to: typeof past): void {
  const step = from.value.at(-1);
  if (!step) return;
  batch(() => {
    [from.value, to.value] = [from.value.slice(0, -1), [...to.value, { ...present.value, chosenId: step.chosenId }]];
    if (step.band !== band.value) loadBand(step.band);
    [send.value, design.value, writtenEffect.value] = [step.send, step.design, step.effect];
    // One that has been made since stays, with its settings.
    const newer = Object.keys(made.value).filter((id) => !step.made[id]);
    settings.value = { ...step.settings, ...Object.fromEntries(newer.map((id) => [id, last.settings[id]])) };
    made.value = { ...made.value, ...step.made };
    chosenId.value = step.chosenId;
    [last, changedAt] = [present.value, -Infinity];
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);

/** The instrument of a bore follows its design by itself, and is no step. */
function isEdit(before: typeof last, after: typeof last): boolean {
  const isOnlyBore = before.made.bore !== after.made.bore && before.design === after.design;
  return before !== after && !isOnlyBore;
}

export function keepHistory(): void {
  last = present.value;
  present.subscribe((now) => {
    if (isEdit(last, now)) {
      if (!hasDragged && performance.now() - changedAt > PAUSE)
        past.value = [...past.value, { ...last, chosenId: chosenId.peek() }].slice(-MOST_STEPS);
      [future.value, changedAt, hasDragged] = [[], performance.now(), isDragging];
    }
    last = now;
  });
  addEventListener("pointerdown", () => ([isDragging, changedAt] = [true, -Infinity]), { capture: true });
  for (const end of ["pointerup", "pointercancel"])
    addEventListener(end, () => (isDragging = hasDragged = false), { capture: true });
  addEventListener("keydown", (event) => {
    const letter = event.key.toLowerCase();
    const isTyping =
      event.target instanceof Element &&
      event.target.closest("input[type=text], input[type=search], [contenteditable]");
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(letter) || isTyping) return;
    event.preventDefault();
    (letter === "y" || event.shiftKey ? redo : undo)();
  });
}
