import { checkKeys, checkName, checkWhole } from "../base/checks.ts";

/** Says that an instrument's keys are drums and not pitches. Tunings then leave them alone, and `detune` bends them. */
export interface Kit<Drum extends string = string> {
  /** The key of each drum. */
  readonly names: Readonly<Record<Drum, number>>;
  /** Groups of keys of which each cuts the others off, as a closed hi-hat does an open one. */
  readonly chokes?: readonly (readonly number[])[];
}

/** Checks a kit, and returns for each key the index of its group, or -1. */
export function chokesOf(id: string, kit: Kit): number[] {
  checkKeys("kit setting", kit, ["names", "chokes"]);
  const { names = {}, chokes = [] } = kit;
  for (const key of [...Object.values(names), ...chokes.flat()]) checkWhole(`each key of ${id}'s kit`, key, 0, 127);
  return Array.from({ length: 128 }, (_, key) => chokes.findIndex((group) => group.includes(key)));
}

const plain = (name: string): string => name.toLowerCase().replaceAll(/[\s_-]/g, "");

/** The key of a drum, whose name may be in any case and with spaces or hyphens. */
export function drumNamed({ names }: Kit, name: string): number {
  const known = Object.keys(names);
  return names[known.find((each) => plain(each) === plain(name)) ?? checkName("drum", name, known)];
}

/** A note such as "F#3". */
type NoteName = `${"A" | "B" | "C" | "D" | "E" | "F" | "G"}${"" | "#" | "b"}${number}`;

/**
 * A note as it is given to an instrument. On a kit, a string that is written out must be one of its drums or a note's name.
 * One whose type is only `string` is checked when it is played.
 */
export type Playable<Given, Drum extends string> = string extends Drum
  ? Given
  : Given extends string
    ? string extends Given
      ? Given
      : Given extends Drum | NoteName
        ? Given
        : Drum
    : Given;
