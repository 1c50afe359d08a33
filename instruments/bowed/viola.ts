import { bowed } from "./model.ts";
import pull from "./tuning/viola.json" with { type: "json" };

/** A viola. Its values are estimates between the violin's and the cello's, not fitted to a recording. */
export const viola = bowed({
  id: "viola",
  name: "Viola",
  range: [48, 88],
  bowPosition: [0.105, 0.118, 0.14],
  bowForce: [0.25, 0.56],
  decay: [1.6, 1, 0.55],
  rounding: [3400, 4200, 6500],
  attack: 0.012,
  noise: 0.6,
  body: {
    lowest: 225,
    highest: 5500,
    formants: [
      [640, 1.4, -2],
      [1200, 1.4, -1],
      [2100, 0.9, 8],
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
  },
  vibrato: 14,
  dynamicRange: 32,
  levels: [-3.7, -7.6, -8.1],
  pull,
});
