import { reedInstrument } from "./family.ts";
import pull from "./tuning/saxophone.json" with { type: "json" };

/** An alto saxophone, at sounding pitch. Fitted to the recordings credited in the README. */
export const saxophone = reedInstrument({
  id: "saxophone",
  name: "Saxophone",
  range: [49, 81],
  apex: [0.21, 0.28, 0.29],
  pressure: [0.51, 0.62],
  opening: [0.85, 0.56, 0.45],
  accent: 0.3,
  reedFrequency: [1800, 4000, 5000],
  reedQ: 0.5,
  softLip: [0.65, 0.8],
  curl: [0.5, 0.08],
  cutoff: [440, 950, 1700],
  wall: 0.98,
  flowHeard: [4, 1.56, 0.013],
  noise: [0.0446, 0.0493, 0.108],
  eddies: 1500,
  attackNoise: 3.26,
  body: {
    lowest: 90,
    highest: 11200,
    formants: [
      [894, 1, -8],
      [1200, 1, -0.799],
      [4990, 1, 1],
    ],
    dense: { from: 500, share: 0.35, spacing: 30, decay: 0.13, pattern: 141 },
  },
  vibrato: 3,
  habits: { attack: 0.012, wander: 0.25, swell: 0.014, pulse: 0.002 },
  growth: 5,
  levels: [-15.2, -6.9, -4.1],
  pull,
  tilt: 5,
});
