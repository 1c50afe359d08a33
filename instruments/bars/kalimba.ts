import { bars } from "./family.ts";

/** Steel tines, clamped on a small box and plucked by the thumbs. */
export const kalimba = bars({
  id: "kalimba",
  name: "Kalimba",
  family: "bars",
  range: [60, 88],
  modes: [
    [1, 1, 1, 0],
    [6.267, 0.2, 0.8, 27],
    [17.55, 0.07, 0.6, 33],
  ],
  decaySeconds: [1.5, 0.65],
  contactMs: [0.09, 0.55],
  knock: [0.2, 1],
  width: 0.2,
  body: {
    lowest: 150,
    modes: [
      [285, 7, -6],
      [640, 9, -9],
      [1130, 10, -10],
    ],
    dense: { from: 1500, share: 0.15, spacing: 45, decay: 0.1, pattern: 23 },
  },
  levelsDb: [-13, -13, -13],
});
