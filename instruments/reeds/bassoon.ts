import { reedInstrument } from "./family.ts";
import pull from "./tuning/bassoon.json" with { type: "json" };

/** A bassoon. Fitted to the recordings credited in the README. */
export const bassoon = reedInstrument({
  id: "bassoon",
  name: "Bassoon",
  range: [34, 72],
  apex: [0.25, 0.28, 0.32],
  pressure: [0.52, 0.62],
  opening: [0.78, 0.72, 0.68],
  accent: 0.3,
  reedFrequency: [1100, 2200, 4500],
  reedQ: 0.5,
  softLip: [0.55, 0.62],
  curl: [0.7, 0.05],
  cutoff: [170, 480, 1500],
  wall: 0.98,
  flowHeard: [4, 0.0156, 0.01],
  noise: [0.0327, 0.125, 0.206],
  eddies: 800,
  attackNoise: 6,
  body: {
    lowest: 70,
    highest: 3470,
    formants: [
      [451, 2, 12],
      [650, 1.5, 4],
      [1200, 2, -4],
    ],
    dense: { from: 600, share: 0.62, spacing: 18, decay: 0.25, pattern: 321 },
  },
  vibrato: 3,
  habits: { attack: 0.012, wander: 0.4, swell: 0.05, pulse: 0.015 },
  growth: 12,
  levels: [-21.2, -16.4, -15.9],
  pull,
  tilt: 18,
});
