import { bowed } from "./model.ts";
import pull from "./tuning/contrabass.json" with { type: "json" };

/** A double bass, at sounding pitch. Fitted to the recordings credited in the README. */
export const contrabass = bowed({
  id: "contrabass",
  name: "Double bass",
  range: [28, 67],
  bowPosition: [0.111, 0.117, 0.17],
  bowForce: [0.245, 0.513],
  decay: [2.8, 1.7, 0.9],
  rounding: [900, 1900, 2400],
  attack: 0.012,
  noise: 0.6,
  body: {
    lowest: 52.9,
    highest: 2000,
    formants: [
      [338, 1.4, -5.1],
      [656, 1.4, -6.4],
      [2150, 0.601, -6],
    ],
    modes: [
      [66, 14, 7],
      [86, 20, -7],
      [100, 16, -1.8],
      [120, 16, 5],
      [165, 25, -6],
      [235, 30, -5],
      [320, 30, -6],
      [430, 35, -5],
      [570, 35, -5],
      [740, 40, -4],
      [980, 40, -4],
      [1300, 40, -4],
    ],
  },
  vibrato: 9,
  dynamicRange: 32,
  levels: [-3.1, -5, 2.8],
  pull,
});
