import { bars } from "../bars/family.ts";

/** Brass tubes, struck at the cap. Modes 4, 5 and 6 lie near 2 : 3 : 4, and the ear supplies the key, an octave below them. */
export const tubularBells = bars({
  id: "tubular-bells",
  name: "Tubular bells",
  family: "bells",
  range: [60, 77],
  modes: [
    [2, 1, 1, -4],
    [0.62, 1.3, 0.8, -24],
    [1.22, 1.2, 0.9, -14],
    [2.99, 0.7, 1, 0],
    [4.17, 0.5, 0.9, 1],
    [5.5, 0.3, 0.8, -2],
    [6.98, 0.18, 0.7, -3],
    [8.57, 0.1, 0.6, -5],
  ],
  decay: [5.5, 0.75],
  contact: [0.24, 0.8],
  mallet: 0.04,
  knock: [0.05, 1],
  width: 0.3,
  body: { lowest: 120, dense: { from: 1200, share: 0.12, spacing: 25, decay: 0.4, pattern: 9 } },
  levels: [-15, -15, -15],
});
