import { bowed } from "./family.ts";
import pull from "./tuning/cello.json" with { type: "json" };

/** A cello. Fitted to the recordings credited in the README. */
export const cello = bowed({
  id: "cello",
  name: "Cello",
  range: [36, 81],
  bowPosition: [0.109, 0.145, 0.168],
  bowForce: [0.326, 0.658],
  decay: [2.4, 1.4, 0.7],
  rounding: [900, 1430, 5000],
  noise: [0.4, 0.8, 0.8],
  eddies: 2000,
  attackNoise: 2.2,
  body: {
    lowest: 148,
    highest: 2350,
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
    dense: { from: 380, share: 0.8, spacing: 16, decay: 0.25, pattern: 306 },
  },
  vibrato: 13,
  habits: { attack: 0.018, wander: 0.35, swell: 0.1 },
  growth: 5,
  levels: [-7, -11.3, -3],
  pull,
  tilt: 16,
});
