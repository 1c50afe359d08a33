import { computed, effect, signal } from "@preact/signals";
import { instrument, view } from "../state/lab.ts";
import { finger, setSustain } from "./hands.ts";
import { lift, liftAll } from "./keys.ts";

/** The computer's keys by position, a semitone apart from a C. */
export const LETTERS = [..."AWSEDFTGYHUJKOLP;"];
const CODES = LETTERS.map((letter) => (letter === ";" ? "Semicolon" : `Key${letter}`));

const octaves = signal(0);

/** The C under the A key: at first, the one in range that leaves an octave or so below the middle of the range. */
export const firstKey = computed(() => {
  if (instrument.value.kit && view.value !== "rack") return Math.min(96, Math.max(24, 36 + 12 * octaves.value));
  const [low, high] = view.value === "rack" ? [36, 96] : instrument.value.range;
  return Math.min(
    96,
    Math.max(24, 12 * (Math.max(Math.ceil(low / 12), Math.round((low + high) / 24 - 0.7)) + octaves.value)),
  );
});

export function shiftOctave(by: 1 | -1): void {
  if (by > 0 ? firstKey.value < 96 : firstKey.value > 24) octaves.value += by;
}

let isShifted = false;

function pedal(isDown: boolean): void {
  if (isDown !== isShifted) setSustain((isShifted = isDown));
}

export function isTyping(event: KeyboardEvent): boolean {
  const [target] = event.composedPath();
  const fields = "[contenteditable], textarea, input:not([type=range], [type=radio], [type=checkbox], [type=file])";
  return target instanceof Element && target.matches(fields);
}

function keyDown(event: KeyboardEvent): void {
  const { code, key, repeat, ctrlKey, metaKey, altKey } = event;
  if (ctrlKey || metaKey || altKey || isTyping(event)) return;
  const isOctave = code === "KeyZ" || code === "KeyX";
  // Otherwise a letter would also choose from a menu that has the focus.
  if (isOctave || CODES.includes(code)) event.preventDefault();
  if (repeat) return;
  if (key === "Shift") pedal(true);
  else if (isOctave) shiftOctave(code === "KeyZ" ? -1 : 1);
  else if (CODES.includes(code)) finger(code, firstKey.value + CODES.indexOf(code));
}

export function listenToKeys(): void {
  const id = computed(() => instrument.value.id);
  effect(() => void (id.value && (octaves.value = 0)));
  addEventListener("keydown", keyDown);
  addEventListener("keyup", ({ code, key }) => (key === "Shift" ? pedal(false) : lift(code)));
  addEventListener("blur", () => (liftAll(), pedal(false)));
}
