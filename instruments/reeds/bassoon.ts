import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/bassoon.json" with { type: "json" };
import { reedInstrument } from "./family.ts";
import pull from "./tuning/bassoon.json" with { type: "json" };

/** A bassoon. Fitted to the recordings credited in the README, with a plainer radiation. */
export const bassoon = reedInstrument({
  id: "bassoon",
  name: "Bassoon",
  range: [34, 72],
  registers: [
    [54, 2],
    [63, 3],
  ],
  apex: [0.195, 0.23, 0.36],
  pressure: [0.515, 0.595],
  opening: [0.92, 0.68, 0.95],
  accent: 0.45,
  reedHz: [1000, 1500, 5000],
  reedQ: 0.518,
  softLip: [0.3, 0.78],
  lowestHarmonic: 3.9,
  curl: [0.45, 0.13],
  cutoffHz: [372, 1050, 2870],
  wall: 0.987,
  noise: [0.1, 0.14, 0.16],
  eddiesHz: 800,
  attackNoise: 6,
  tipHz: 1500,
  body: {
    lowest: 170,
    highest: 5000,
    formants: [
      [480, 2.5, 9],
      [1150, 2, 2],
      [2800, 0.8, -7],
    ],
    width: SOLO_WIDTH,
    dense: { from: 600, share: 0.62, spacing: 18, decay: 0.25, pattern: 12 },
  },
  vibratoCents: 3,
  habits: { attack: 0.012, wander: 0.3, swell: 0.035, pulse: 0.015 },
  growthDb: 5,
  levelsDb: [-8.2, -7.8, -9, -4.8, -5.9],
  evennessDb,
  pull,
});
