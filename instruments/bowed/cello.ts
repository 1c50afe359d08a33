import { bowed } from "./model.ts";
import pull from "./tuning/cello.json" with { type: "json" };

/** A cello. Fitted to the recordings credited in the README. */
export const cello = bowed({
  id: "cello",
  name: "Cello",
  range: [36, 81],
  bowPosition: [0.0995, 0.132, 0.168],
  bowForce: [0.251, 0.572],
  decay: [2.4, 1.4, 0.7],
  rounding: [1200, 1900, 5000],
  attack: 0.012,
  noise: 0.6,
  body: {
    lowest: 148,
    highest: 2610,
    formants: [
      [520, 1.4, -4.9],
      [615, 1.4, -8.5],
      [1620, 0.906, -2],
    ],
    modes: [
      [102, 14, -3.5],
      [146, 20, -7],
      [175, 16, 2.7],
      [205, 16, 5],
      [310, 25, -6],
      [415, 30, -5],
      [530, 30, -6],
      [720, 35, -5],
      [940, 35, -5],
      [1230, 40, -4],
      [1590, 40, -4],
      [2100, 40, -4],
    ],
  },
  vibrato: 14,
  dynamicRange: 32,
  levels: [1.4, -1.1, 1.9],
  pull,
});
