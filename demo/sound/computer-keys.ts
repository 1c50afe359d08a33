import { computed, signal } from "@preact/signals";
import { HOME_KEYS, homeKey } from "../music/keys.ts";
import { view } from "../state/lab.ts";
import { bench, instrument } from "../state/models.ts";
import { finger, setSustain, sustain } from "./hands.ts";
import { lift, liftAll } from "./keys.ts";

/** The computer's keys by position, a semitone apart from a C, and then the two for the octave. They are named as on a US keyboard. */
const US = [..."AWSEDFTGYHUJKOLP;ZX"];
const ALL_CODES = US.map((letter) => (letter === ";" ? "Semicolon" : `Key${letter}`));
const [CODES, OCTAVE_CODES] = [ALL_CODES.slice(0, -2), ALL_CODES.slice(-2)];

/** What is printed on each, as far as the browser or the keys that have been pressed tell. */
const printed = signal<Readonly<Record<string, string>>>({});
const labels = computed(() => ALL_CODES.map((code, i) => printed.value[code] ?? US[i]));
export const letters = computed(() => labels.value.slice(0, -2));
export const octaveLetters = computed(() => labels.value.slice(-2));

const octaves = signal(0);

/** The C under the first of them. */
export const firstKey = computed(() => {
  const home = homeKey(view.value === "rack" ? { range: [36, 96] } : instrument.value);
  return Math.min(HOME_KEYS[1], Math.max(HOME_KEYS[0], home + 12 * octaves.value));
});

export function shiftOctave(by: 1 | -1): void {
  if (by > 0 ? firstKey.value < HOME_KEYS[1] : firstKey.value > HOME_KEYS[0]) octaves.value += by;
}

function learnLetter(code: string, key: string): void {
  const letter = key.toUpperCase();
  if (ALL_CODES.includes(code) && [...letter].length === 1 && printed.peek()[code] !== letter)
    printed.value = { ...printed.peek(), [code]: letter };
}

/** Only some browsers tell the layout, and those tell only a Latin one. */
async function askLayout(): Promise<void> {
  const { keyboard } = navigator as { keyboard?: { getLayoutMap(): Promise<ReadonlyMap<string, string>> } };
  const layout = await keyboard?.getLayoutMap().catch(() => undefined);
  layout?.forEach((key, code) => code in printed.peek() || learnLetter(code, key));
}

/** While Shift is down: whether the pedal was latched before it. */
let wasLatched: boolean | undefined;

/** With `isPedal` false, Shift turned out to be for something else, and leaves the pedal as it found it. */
function releaseShift(isPedal: boolean): void {
  if (wasLatched !== undefined) setSustain(wasLatched && !isPedal);
  wasLatched = undefined;
}

export function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  const fields = "[contenteditable], textarea, input:not([type=range], [type=radio], [type=checkbox], [type=file])";
  return target instanceof Element && target.matches(fields);
}

function keyDown(event: KeyboardEvent): void {
  const { code, key, repeat, ctrlKey, metaKey, altKey, shiftKey } = event;
  if (key === "Tab" || ((ctrlKey || metaKey) && key !== "Shift")) releaseShift(false);
  if (ctrlKey || metaKey || altKey || isTyping(event)) return;
  // Otherwise a letter would also choose from a menu that has the focus.
  if (ALL_CODES.includes(code)) event.preventDefault();
  if (repeat) return;
  if (!shiftKey) learnLetter(code, key);
  if (key === "Shift") {
    wasLatched ??= sustain.value;
    setSustain(true);
  } else if (OCTAVE_CODES.includes(code)) shiftOctave(code === OCTAVE_CODES[0] ? -1 : 1);
  else if (CODES.includes(code)) finger(code, firstKey.value + CODES.indexOf(code));
}

export function listenToKeys(): void {
  computed(() => (bench.value ? bench.value : instrument.value.id)).subscribe(() => (octaves.value = 0));
  void askLayout();
  addEventListener("keydown", keyDown);
  addEventListener("keyup", ({ code, key }) => (key === "Shift" ? releaseShift(true) : lift(code)));
  addEventListener("blur", () => (liftAll(), releaseShift(false)));
}
