import evenness from "./evenness/oboe.json" with { type: "json" };
import { reedInstrument } from "./family.ts";
import pull from "./tuning/oboe.json" with { type: "json" };

/** An oboe. Its reed and bore are fitted to the recordings credited in the README. Its two formants are the textbook ones. */
export const oboe = reedInstrument({
  id: "oboe",
  name: "Oboe",
  range: [58, 89],
  registers: [[73, 2]],
  apex: [0.162, 0.208, 0.35],
  pressure: [0.54, 0.579],
  opening: [0.89, 0.66, 1],
  accent: 0.45,
  reedFrequency: [1900, 3090, 5940],
  reedQ: 0.615,
  softLip: [0.52, 0.6],
  curl: [0.6, 0.15],
  cutoff: [2100, 2180, 3680],
  wall: 0.974,
  noise: [0.04, 0.065, 0.065],
  eddies: 1500,
  attackNoise: 3,
  tip: 1940,
  body: {
    lowest: 300,
    highest: 4400,
    formants: [
      [1200, 2.5, 8],
      [3000, 2, 8],
    ],
    dense: { from: 600, share: 0.55, spacing: 30, decay: 0.14, pattern: 85 },
  },
  vibrato: 4,
  habits: { attack: 0.012, wander: 0.35, swell: 0.04, pulse: 0.02 },
  growth: 7,
  levels: [-6.7, -7, -7.7, -7.1, -7.8],
  evenness,
  pull,
});
