import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/saxophone.json" with { type: "json" };
import { reedInstrument } from "./family.ts";
import type { ReedMeasurements } from "./measurements.ts";
import pull from "./tuning/saxophone.json" with { type: "json" };

/** Fitted to the recordings credited in the README. */
export const ALTO: ReedMeasurements = {
  id: "saxophone",
  name: "Saxophone",
  range: [49, 81],
  registers: [[65, 2]],
  apex: [0.161, 0.266, 0.341],
  pressure: [0.54, 0.613],
  opening: [1.05, 0.68, 0.85],
  accent: 0.45,
  reedHz: [1600, 2740, 6920],
  reedQ: 0.416,
  softLip: [0.424, 0.55],
  lowestHarmonic: 4.8,
  curl: [0.543, 0.229],
  cutoffHz: [1500, 1800, 2100],
  wall: 0.988,
  noise: [0.05, 0.08, 0.1],
  eddiesHz: 1500,
  attackNoise: 3.26,
  tipHz: 1500,
  body: {
    lowest: 251,
    highest: 12000,
    formants: [
      [455, 0.6, 4.1],
      [574, 2.5, -4.2],
      [914, 0.6, -6.9],
      [2840, 2.5, 4.7],
    ],
    width: SOLO_WIDTH,
    dense: { from: 500, share: 0.18, spacing: 30, decay: 0.13, pattern: 13 },
  },
  vibratoCents: 7,
  habits: { attack: 0.012, wander: 0.25, swell: 0.014, pulse: 0.006 },
  growthDb: 5,
  levelsDb: [-1.9, -2, -0.5, -1.2, -2.7],
  evennessDb,
  pull,
};

/** An alto saxophone, at sounding pitch. */
export const saxophone = reedInstrument(ALTO);
