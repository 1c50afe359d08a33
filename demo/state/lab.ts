/** The page's one document: views read it through these signals, and send it changes. */
import { computed, type ReadonlySignal } from "@preact/signals";
import type { Doc, Place } from "../store/document.ts";
import type { Recipe } from "../store/history.ts";
import { FIRST } from "../store/first.ts";
import { Store } from "../store/store.ts";
import { complain, tell } from "./message.ts";

export const store = new Store(FIRST);

/** A signal for each field, so that a change wakes only those who read it. */
function fieldsOf<Fields extends object>(
  whole: ReadonlySignal<Fields>,
): { readonly [Name in keyof Fields]: ReadonlySignal<Fields[Name]> } {
  const names = Object.keys(whole.peek()) as (keyof Fields)[];
  return Object.fromEntries(names.map((name) => [name, computed(() => whole.value[name])])) as never;
}

export const lab = fieldsOf<Doc>(store.doc);
export const desk = fieldsOf(lab.desk);
export const place = fieldsOf(lab.place);
export const { view } = place;

/** Changes to one thing that are closer than this many milliseconds are one step, as are those of one drag. */
const PAUSE = 500;
const run = { changedAt: -Infinity, isHeld: false };

/** Told as a pointer is pressed and lifted. */
export function setHeld(isHeld: boolean): void {
  run.isHeld = isHeld;
  if (isHeld) run.changedAt = -Infinity;
}

/** Makes a step that can be undone. `what` follows "Undone:", as in "removing Wide" or "the violin's vibrato". */
export function change(what: string, recipe: Recipe): void {
  const since = performance.now() - run.changedAt;
  run.changedAt = performance.now();
  store.history.peek().change(what, recipe, since < PAUSE || (run.isHeld && Number.isFinite(since)));
}

/** Changes the document with no step to undo. */
export function note(recipe: Recipe): void {
  store.history.peek().note(recipe);
}

export function go(to: Partial<Place>): void {
  note((doc) => Object.assign(doc.place, to));
}

export function setDesk<Name extends keyof Doc["desk"]>(what: string, name: Name, value: Doc["desk"][Name]): void {
  change(what, (doc) => (doc.desk[name] = value));
}

export function complainUnsaved(cause?: unknown): void {
  const isFull = (cause as Error | undefined)?.name === "QuotaExceededError";
  const reason = isFull ? "The browser's storage is full" : "The browser's storage cannot be written";
  complain(`${reason}, so your latest changes are not saved. Library, at the top, saves all your work as a file.`);
}

/** Says that something is kept only once it is. If a save fails, the storage has said so. */
export async function tellOnceSaved(news: string): Promise<void> {
  if (store.isVisiting.peek() || (await store.settled())) tell(news);
  else if (!store.isKept) complainUnsaved();
}
