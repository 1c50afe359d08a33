/** How things are written for people. */
import type { ParamSpec } from "windwire";
import { hertzToKey } from "windwire/model";

const NOTES = ["C", "C♯", "D", "E♭", "E", "F", "F♯", "G", "A♭", "A", "B♭", "B"];

export function noteName(key: number): string {
  return `${NOTES[((key % 12) + 12) % 12]}${Math.floor(key / 12) - 1}`;
}

export function nearestNote(frequency: number): { name: string; cents: number } {
  const key = hertzToKey(frequency);
  return { name: noteName(Math.round(key)), cents: 100 * (key - Math.round(key)) };
}

export function signed(value: number, digits = 0): string {
  const size = Math.abs(value).toFixed(digits);
  return Number(size) ? `${value < 0 ? "−" : "+"}${size}` : size;
}

/** "bowForce" is "Bow force". */
export function titleOf(name: string): string {
  const words = name.replaceAll(/[A-Z]|\d+/g, (start) => ` ${start.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

export function valueText({ unit, choices }: Pick<ParamSpec, "unit" | "choices">, value: number): string {
  return choices?.[value] ?? `${Number(value.toPrecision(3))} ${unit}`.trim();
}

export function clockText(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${`${Math.floor(seconds % 60)}`.padStart(2, "0")}`;
}

/** What a node reflects, and the part of the power that it passes on. */
export function scatterText({ reflects, passes }: { reflects: number; passes: number }): string {
  return `↩ ${signed(reflects, 2)}${passes > 0.005 ? ` → ${Math.round(100 * passes)} %` : ""}`;
}
