import evenness from "./evenness/clarinet.json" with { type: "json" };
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
  reedFrequency: [2900, 3100, 4200],
  reedQ: 1.3,
  softLip: [0.36, 0.92],
  curl: [0.65, 0.045],
  cutoff: [2060, 2120, 3430],
  wall: 0.944,
  noise: [0.11, 0.11, 0.08],
  eddies: 600,
  attackNoise: 5,
  body: {
    lowest: 103,
    highest: 5420,
    formants: [
      [304, 0.6, -2.2],
      [974, 3, -10.2],
      [5720, 0.6, 2.4],
    ],
    dense: { from: 1500, share: 0.68, spacing: 24, decay: 0.27, pattern: 392 },
  },
  vibrato: 0,
  habits: { attack: 0.012, wander: 1.45, swell: 0.032, pulse: 0.004 },
  growth: 10,
  levels: [10.6, 9.4, 4.2, 8.2, 3.8],
  evenness,
  pull,
});
