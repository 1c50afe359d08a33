import { bowed } from "./model.ts";
import pull from "./tuning/violin.json" with { type: "json" };

/** A violin. Fitted to the recordings credited in the README. */
export const violin = bowed({
  id: "violin",
  name: "Violin",
  range: [55, 100],
  bowPosition: [0.102, 0.121, 0.17],
  bowForce: [0.237, 0.601],
  decay: [1.3, 0.8, 0.4],
  rounding: [2500, 4340, 7090],
  attack: 0.012,
  noise: 0.6,
  body: {
    lowest: 400,
    highest: 4970,
    formants: [
      [796, 1.4, -6.3],
      [1700, 1.4, -8.5],
      [2720, 0.709, 0],
    ],
    modes: [
      [275, 14, 7],
      [405, 20, -7],
      [465, 16, -6],
      [545, 16, 5],
      [810, 25, -6],
      [1010, 30, -5],
      [1190, 30, -6],
      [1660, 35, -5],
      [1930, 35, -5],
      [2310, 40, -4],
      [2790, 40, -4],
      [3400, 40, -4],
    ],
  },
  vibrato: 14,
  dynamicRange: 32,
  levels: [2.1, -2.1, 2],
  pull,
});
