import type { Patch } from "windwire";

/** The bodies that the examples have, and that any patch can be given. */
export const BODIES: Readonly<Record<string, Patch["body"]>> = {
  None: undefined,
  Soundboard: { lowest: 70, dense: 0.4 },
  Guitar: {
    lowest: 80,
    modes: [
      [105, 12, 0],
      [205, 16, -2],
      [410, 18, -4],
    ],
    dense: 0.5,
  },
  Violin: {
    lowest: 110,
    highest: 6000,
    modes: [
      [280, 14, 0],
      [470, 18, 0],
      [550, 18, 2],
    ],
    dense: 0.5,
  },
};
