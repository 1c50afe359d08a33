/** Undo, for sounds, the rack, the patch and the bore. Each step is the state before a change, or before a run of quick ones. */
import { batch, computed, signal } from "@preact/signals";
import { isTyping } from "../sound/computer-keys.ts";
import { split } from "../sound/racks.ts";
import { design } from "./bore.ts";
import { chains, chosenId, made, send, settings, writtenEffect } from "./lab.ts";
import { followed } from "./own.ts";
import { patch } from "./patch.ts";

/** Changes that are closer than this many milliseconds are one step, as are those of one drag. */
const PAUSE = 500;
const MOST_STEPS = 200;

const present = computed(() => ({
  settings: settings.value,
  send: send.value,
  chains: chains.value,
  split: split.settings.value,
  patch: patch.value,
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
    if (step.split !== split.settings.value) split.load(step.split);
    [chains.value, patch.value] = [step.chains, step.patch];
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

/** The instrument of a bore or a patch follows its drawing by itself, and is no step. */
function isEdit(before: typeof last, after: typeof last): boolean {
  const isFollowing = before.made !== after.made && after.made === followed.peek();
  return before !== after && !(isFollowing && before.design === after.design && before.patch === after.patch);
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
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(letter) || isTyping(event)) return;
    event.preventDefault();
    (letter === "y" || event.shiftKey ? redo : undo)();
  });
}
