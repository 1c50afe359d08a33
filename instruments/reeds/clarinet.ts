import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/clarinet.json" with { type: "json" };
import { reedInstrument } from "./family.ts";
import pull from "./tuning/clarinet.json" with { type: "json" };

/** A clarinet in B flat, at sounding pitch. Fitted to the recordings credited in the README. */
export const clarinet = reedInstrument({
  id: "clarinet",
  name: "Clarinet",
  range: [50, 91],
  registers: [[69, 3]],
  pressure: [0.42, 0.6],
  opening: [0.29, 0.27, 0.38],
  accent: 0.5,
  reedHz: [2900, 3100, 4200],
  reedQ: 1.3,
  softLip: [0.36, 1],
  curl: [0.58, 0.045],
  cutoffHz: [2060, 2120, 3430],
  wall: 0.944,
  noise: [0.15, 0.15, 0.1],
  eddiesHz: 600,
  attackNoise: 4.2,
  body: {
    lowest: 110,
    highest: 5400,
    formants: [
      [1000, 1, -4],
      [1700, 1.5, 3.5],
    ],
    width: SOLO_WIDTH,
    dense: { from: 1500, share: 0.68, spacing: 24, decay: 0.27, pattern: 19 },
  },
  vibratoCents: 0,
  habits: { attack: 0.012, wander: 1.45, swell: 0.032, pulse: 0.004 },
  growthDb: 11,
  levelsDb: [8.8, 6.5, 3.6, 4.2, 0.9],
  evennessDb,
  pull,
});
