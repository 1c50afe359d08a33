/**
 * How each kind of player shapes a line. The rises and falls that these give lie within the quartiles of the Philharmonia's
 * players, on notes of about a second.
 */
import type { Shaping } from "./shape.ts";

export const STYLES = {
  woodwind: { entry: [0.62, 0.75], rise: [0.3, 0.25], exit: 0.55, joint: 0.85, slursUpTo: 0.015 },
  // Brass players tongue every note that is not tied, and hold it nearly to its end.
  brass: { entry: [0.66, 0.74], rise: [0.25, 0.2], taper: 0.3, exit: 0.65, joint: 0.78, slursUpTo: -0.1 },
  // The bow has to get the string going, and so leans into a note for longer than the breath does.
  bowed: { entry: [0.33, 0.5], rise: [0.56, 0.3], exit: 0.6, joint: 0.64, unphrased: 0.4, slursUpTo: 0.015 },
  sung: { entry: [0.6, 0.7], rise: [0.45, 0.35], exit: 0.55, joint: 0.85, slursUpTo: 0.015 },
} as const satisfies Record<Style, Shaping>;

/** A kind of player. */
export type Style = "woodwind" | "brass" | "bowed" | "sung";
