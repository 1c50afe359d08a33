import { reedInstrument } from "./family.ts";
import pull from "./tuning/oboe.json" with { type: "json" };

/** An oboe. Its values are estimates, not fitted to a recording. */
export const oboe = reedInstrument({
  id: "oboe",
  name: "Oboe",
  range: [58, 89],
  apex: [0.23, 0.27, 0.31],
  pressure: [0.52, 0.62],
  opening: [0.75, 0.58, 0.52],
  accent: 0.3,
  reedFrequency: [3000, 5000, 5600],
  reedQ: 0.5,
  softLip: [0.7, 0.75],
  curl: [0.6, 0.1],
  cutoff: [720, 1600, 3800],
  wall: 0.97,
  flowHeard: [3, 2, 1],
  noise: [0.023, 0.0366, 0.0519],
  eddies: 1500,
  attackNoise: 8,
  body: {
    lowest: 330,
    highest: 7000,
    formants: [
      [1150, 2, 6],
      [2000, 2, -3],
      [3100, 1.5, 6],
    ],
    dense: { from: 600, share: 0.45, spacing: 30, decay: 0.14, pattern: 85 },
  },
  vibrato: 6,
  habits: { attack: 0.012, wander: 0.35, swell: 0.04, pulse: 0.005 },
  growth: 8,
  levels: [-16.3, -13.9, -9],
  pull,
  tilt: 9,
});
