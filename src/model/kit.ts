import { checkKeys, checkWhole } from "../errors/checks.ts";

/** Says that an instrument's keys are drums and not pitches. Tunings then leave them alone, and `detune` bends them. */
export interface Kit {
  /** The key of each drum. */
  readonly names: Readonly<Record<string, number>>;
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
