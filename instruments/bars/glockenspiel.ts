import { bars } from "./family.ts";

/** Plain steel bars in a wooden case. The key is the pitch that sounds. */
export const glockenspiel = bars({
  id: "glockenspiel",
  name: "Glockenspiel",
  family: "bars",
  range: [79, 108],
  modes: [
    [1, 1, 1, -5],
    [2.756, 0.3, 0.7, -8],
    [5.404, 0.26, 0.7, 6],
    [8.933, 0.2, 0.6, 9],
  ],
  decaySeconds: [2.8, 0.6],
  contactMs: [0.085, 0.85],
  mallet: 0.15,
  knock: [0.15, 1.1],
  width: 0.3,
  body: { lowest: 250, modes: [[620, 6, -12]], dense: { from: 1500, share: 0.05, spacing: 40, decay: 2, pattern: 1 } },
  levelsDb: [-14.5, -8.9, -8.2],
});
