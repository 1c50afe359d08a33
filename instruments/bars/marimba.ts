import { bars } from "./family.ts";

/** Rosewood bars, undercut to 1 : 4 : 10, over tubes. */
export const marimba = bars({
  id: "marimba",
  name: "Marimba",
  family: "bars",
  range: [45, 96],
  modes: [
    [1, 1, 1, -8],
    [3.99, 0.33, 0.6, 5],
    [9.9, 0.14, 0.5, 10],
    [17.2, 0.07, 0.4, 8],
  ],
  decaySeconds: [1.25, 0.55],
  contactMs: [0.4, 0.58],
  mallet: 0.15,
  knock: [0.25, 1.2],
  tube: 0.7,
  width: 0.5,
  body: {
    lowest: 60,
    modes: [
      [180, 4, -16],
      [420, 5, -18],
    ],
    dense: { from: 1500, share: 0.1, spacing: 30, decay: 0.16, pattern: 26 },
  },
  levelsDb: [-10, -10, -10],
});
