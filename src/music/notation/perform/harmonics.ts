/** The pitches at which a string's harmonics sound. */
import type { WrittenNote } from "../written.ts";
import { type Player, Program } from "./players.ts";

/** By the semitones above the string's own pitch at which it is touched: those at which it then sounds. */
const NODES = new Map([
  [12, 12],
  [7, 19],
  [19, 19],
  [5, 24],
  [24, 24],
  [4, 28],
  [9, 28],
  [16, 28],
  [3, 31],
]);
const OPEN_STRINGS = new Map<number, readonly number[]>([
  [Program.violin, [76, 69, 62, 55]],
  [Program.viola, [69, 62, 55, 48]],
  [Program.cello, [57, 50, 43, 36]],
  [Program.contrabass, [43, 38, 33, 28]],
]);
const GUITAR = [64, 59, 55, 50, 45, 40];

export type Pitched = WrittenNote & { readonly key: number };

const isTouching = ({ harmonic, head }: WrittenNote): boolean =>
  harmonic === "touching" || (head === "diamond" && harmonic !== "base");

/** A diamond shows where the string is touched: a string that the chord's lower note stops, or an open one. */
export function withHarmonics(notes: readonly Pitched[], { kind, program }: Player): readonly Pitched[] {
  const touched = notes.filter(isTouching);
  if (!touched.length || (kind !== "bowed" && kind !== "fretted")) return notes;
  const others = notes.filter((note) => !isTouching(note));
  const sounding = others.filter(({ key }) => key > touched[0].key);
  if (sounding.length) return sounding.map((note) => ({ ...note, harmonic: "sounding" }));
  const opens = kind === "bowed" ? (OPEN_STRINGS.get(program) ?? []) : GUITAR;
  return touched.map((note) => {
    const bases = others.length
      ? others.map(({ key }) => key)
      : note.string
        ? opens.slice(note.string - 1, note.string)
        : opens;
    const node = [...NODES].find(([place]) => bases.includes(note.key - place));
    return { ...(others[0] ?? note), key: note.key + (node ? node[1] - node[0] : 0), harmonic: "sounding" };
  });
}
