import { bowed } from "./family.ts";
import pull from "./tuning/contrabass.json" with { type: "json" };

/** A double bass, at sounding pitch. Fitted to the recordings credited in the README. */
export const contrabass = bowed({
  id: "contrabass",
  name: "Double bass",
  range: [28, 67],
  bowPosition: [0.122, 0.129, 0.17],
  bowForce: [0.331, 0.578],
  decay: [2.8, 1.7, 0.9],
  rounding: [384, 912, 2400],
  noise: [1.4, 2.8, 2.8],
  eddies: 1800,
  attackNoise: 2.2,
  body: {
    lowest: 52.9,
    highest: 2000,
    formants: [
      [338, 1.4, -5.1],
      [656, 1.4, -6.4],
      [2150, 0.601, -6],
    ],
    modes: [
      [66, 14, 3],
      [86, 20, -7],
      [100, 16, -1.8],
      [120, 16, 1],
      [165, 25, -6],
      [235, 30, -5],
      [320, 30, -6],
      [430, 35, -5],
      [570, 35, -5],
      [740, 40, -4],
      [980, 40, -4],
      [1300, 40, -4],
    ],
    dense: { from: 220, share: 0.65, spacing: 12, decay: 0.3, pattern: 79 },
  },
  vibrato: 9,
  habits: { attack: 0.012, wander: 0.8, swell: 0.075 },
  growth: 4,
  levels: [-11.9, -12.3, -4.4],
  pull,
  tilt: 20,
});
