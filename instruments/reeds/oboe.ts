import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/oboe.json" with { type: "json" };
import { reedInstrument } from "./family.ts";
import pull from "./tuning/oboe.json" with { type: "json" };

/** An oboe. Its reed and bore are fitted to the recordings credited in the README. Its two formants are the textbook ones. */
export const oboe = reedInstrument({
  id: "oboe",
  name: "Oboe",
  range: [58, 89],
  registers: [[73, 2]],
  apex: [0.162, 0.208, 0.315],
  pressure: [0.545, 0.575],
  opening: [0.89, 0.72, 0.88],
  accent: 0.8,
  reedHz: [1700, 2300, 5940],
  reedQ: 0.5,
  softLip: [0.62, 0.8],
  lowestHarmonic: 2.5,
  curl: [0.35, 0.15],
  cutoffHz: [2100, 2180, 3680],
  wall: 0.974,
  noise: [0.04, 0.065, 0.065],
  eddiesHz: 1500,
  attackNoise: 3,
  tipHz: 2600,
  body: {
    lowest: 300,
    highest: 4400,
    formants: [
      [1200, 2.5, 8],
      [3000, 2, 8],
    ],
    width: SOLO_WIDTH,
    dense: { from: 600, share: 0.55, spacing: 30, decay: 0.14, pattern: 26 },
  },
  vibratoCents: 4,
  habits: { attack: 0.012, wander: 0.25, swell: 0.028, pulse: 0.02 },
  growthDb: 5,
  levelsDb: [-8.5, -8.1, -8.6, -8.1, -11],
  evennessDb,
  pull,
});
