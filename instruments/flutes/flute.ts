import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/flute.json" with { type: "json" };
import { fluteInstrument } from "./family.ts";
import pull from "./tuning/flute.json" with { type: "json" };

/** A concert flute. Fitted to the recordings credited in the README. */
export const flute = fluteInstrument({
  id: "flute",
  name: "Flute",
  range: [60, 96],
  registers: [
    [74, 2],
    [86, 3],
    [88, 4],
  ],
  jetGain: [0.77, 0.63, 0.75],
  softGain: 0.76,
  offset: [0.812, 0.718, 0.198],
  cutoffHz: [840, 1840, 6220],
  wall: 0.735,
  mouthHeard: [0.611, 0.571, 0.14],
  noise: [0.25, 0.25, 0.38],
  eddiesHz: 1500,
  attackNoise: 3,
  body: {
    lowest: 183,
    highest: 4200,
    formants: [
      [1770, 0.6, 4.6],
      [2320, 2, -6],
      [3790, 0.6, -9],
    ],
    width: SOLO_WIDTH,
    dense: { from: 1500, share: 0.7, spacing: 24, decay: 0.2, pattern: 0 },
  },
  vibratoCents: 9,
  habits: { attack: 0.012, wander: 1.5, swell: 0.07, pulse: 0.02 },
  growthDb: 6,
  levelsDb: [-22.8, -23, -20.2, -18.1, -8.8],
  evennessDb,
  pull,
});
