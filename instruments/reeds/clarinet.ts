import { reedInstrument } from "./family.ts";
import pull from "./tuning/clarinet.json" with { type: "json" };

/** A clarinet in B flat, at sounding pitch. Fitted to the recordings credited in the README. */
export const clarinet = reedInstrument({
  id: "clarinet",
  name: "Clarinet",
  range: [50, 91],
  pressure: [0.42, 0.576],
  opening: [0.322, 0.256, 0.25],
  accent: 0.5,
  reedFrequency: [2600, 3200, 5500],
  reedQ: 1,
  curl: [0.25, 0.076],
  cutoff: [2320, 1790, 6000],
  wall: 0.95,
  flowHeard: [0.004, 0.15, 2.5],
  noise: [0.3, 0.26, 0.05],
  eddies: 600,
  attackNoise: 2,
  body: {
    lowest: 90,
    highest: 6000,
    formants: [
      [1140, 1, -4],
      [3000, 1, -10],
    ],
    dense: { from: 1500, share: 0.68, spacing: 24, decay: 0.27, pattern: 392 },
  },
  vibrato: 0,
  habits: { attack: 0.012, wander: 1.45, swell: 0.032, pulse: 0.004 },
  growth: 8,
  levels: [9.3, 2.7, 7.1],
  pull,
  tilt: 8,
});
