import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/bass-clarinet.json" with { type: "json" };
import { reedInstrument } from "./family.ts";
import pull from "./tuning/bass-clarinet.json" with { type: "json" };

/** A bass clarinet with a low C, at sounding pitch. Fitted to the recordings credited in the README. */
export const bassClarinet = reedInstrument({
  id: "bass-clarinet",
  name: "Bass clarinet",
  range: [34, 77],
  registers: [[57, 3]],
  pressure: [0.43, 0.56],
  opening: [0.34, 0.3, 0.3],
  accent: 0.5,
  reedHz: [900, 1000, 1900],
  reedQ: 1.3,
  softLip: [0.69, 1],
  curl: [0.39, 0.0987],
  cutoffHz: [1000, 1060, 1700],
  wall: 0.944,
  noise: [0.0715, 0.0773, 0.067],
  eddiesHz: 600,
  attackNoise: 2,
  body: {
    lowest: 163,
    highest: 6100,
    formants: [
      [315, 0.6, -5.5],
      [678, 1.2, -10],
      [2230, 2.5, 7.5],
    ],
    width: SOLO_WIDTH,
    dense: { from: 900, share: 0.68, spacing: 24, decay: 0.27, pattern: 26 },
  },
  vibratoCents: 0,
  habits: { attack: 0.012, wander: 1.45, swell: 0.032, pulse: 0.004 },
  growthDb: 7,
  levelsDb: [18.6, 16.3, 11.6, 10.9, 12.1],
  evennessDb,
  pull,
});
