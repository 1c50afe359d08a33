import { bowed } from "./family.ts";
import pull from "./tuning/viola.json" with { type: "json" };

/** A viola. Its values are estimates between the violin's and the cello's, not fitted to a recording. */
export const viola = bowed({
  id: "viola",
  name: "Viola",
  range: [48, 88],
  bowPosition: [0.105, 0.118, 0.14],
  bowForce: [0.3, 0.56],
  decay: [1.6, 1, 0.55],
  rounding: [2890, 3570, 5400],
  noise: [0.4, 0.8, 1.4],
  eddies: 3500,
  attackNoise: 2.3,
  body: {
    lowest: 290,
    highest: 4500,
    formants: [
      [650, 1.4, -5],
      [1400, 1.4, -5],
      [2200, 0.8, 2],
    ],
    modes: [
      [228, 14, 1],
      [335, 20, -7],
      [380, 16, -1],
      [445, 16, 0],
      [665, 25, -6],
      [830, 30, -5],
      [980, 30, -6],
      [1360, 35, -5],
      [1580, 35, -5],
      [1890, 40, -4],
      [2290, 40, -4],
      [2790, 40, -4],
    ],
    dense: { from: 570, share: 0.8, spacing: 26, decay: 0.18, pattern: 277 },
  },
  vibrato: 16,
  habits: { attack: 0.02, wander: 1.3, swell: 0.12 },
  growth: 5,
  levels: [-7.2, -11.6, -8.8],
  pull,
  tilt: 15,
});
