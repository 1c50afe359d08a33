import { bars } from "./family.ts";

/** Short rosewood bars, undercut to 1 : 3 : 6, over tubes. The key is the pitch that sounds. */
export const xylophone = bars({
  id: "xylophone",
  name: "Xylophone",
  family: "bars",
  range: [65, 108],
  modes: [
    [1, 1, 1, -5],
    [3, 0.45, 0.6, 3],
    [6.1, 0.2, 0.6, 3],
    [9.8, 0.14, 0.5, 3],
  ],
  decaySeconds: [0.75, 0.7],
  contactMs: [0.19, 0.6],
  mallet: 0.15,
  knock: [0.25, 1.2],
  tube: 0.5,
  width: 0.4,
  body: {
    lowest: 150,
    modes: [
      [520, 5, -12],
      [1100, 6, -14],
    ],
    dense: { from: 1500, share: 0.1, spacing: 30, decay: 0.14, pattern: 22 },
  },
  levelsDb: [-12, -10, -10],
});
