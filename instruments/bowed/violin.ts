import { bowed } from "./family.ts";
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
  noise: [0.6, 1.2, 1.5],
  eddies: 4000,
  attackNoise: 3.8,
  body: {
    lowest: 400,
    highest: 4970,
    formants: [
      [840, 1.4, -4.5],
      [1700, 1.4, -8.5],
      [2720, 0.709, 0],
    ],
    modes: [
      [275, 14, 5.5],
      [405, 20, -7],
      [465, 16, -6],
      [545, 11, -0.5],
      [650, 12, -3],
      [1010, 30, -5],
      [1190, 30, -6],
      [1660, 35, -5],
      [1930, 35, -5],
      [2310, 40, -4],
      [2790, 40, -4],
      [3400, 40, -4],
    ],
    dense: { from: 850, share: 0.76, spacing: 30, decay: 0.16, pattern: 398 },
  },
  vibrato: 17,
  habits: { attack: 0.02, wander: 1.2, swell: 0.115 },
  growth: 3,
  levels: [-8.6, -7.9, -4.1],
  pull,
  tilt: 14,
});
