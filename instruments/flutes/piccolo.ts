import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/piccolo.json" with { type: "json" };
import { fluteInstrument } from "./family.ts";
import pull from "./tuning/piccolo.json" with { type: "json" };

/** A piccolo, at sounding pitch: the flute at half its size, without the foot. Its values are estimates. */
export const piccolo = fluteInstrument({
  id: "piccolo",
  name: "Piccolo",
  range: [74, 108],
  registers: [
    [86, 2],
    [98, 3],
    [100, 4],
  ],
  jetGain: [0.68, 0.57, 0.92],
  softGain: 0.72,
  offset: [0.507, 0.42, 0.1],
  cutoffHz: [2600, 5400, 12000],
  wall: 0.79,
  mouthHeard: [0.4, 0.3, 0.14],
  noise: [0.23, 0.23, 0.3],
  eddiesHz: 1500,
  attackNoise: 3,
  reachHarmonic: 3,
  body: {
    lowest: 450,
    highest: 5600,
    width: SOLO_WIDTH,
    dense: { from: 3000, share: 0.4, spacing: 30, decay: 0.15, pattern: 1 },
  },
  vibratoCents: 9,
  habits: { attack: 0.012, wander: 1.5, swell: 0.07, pulse: 0.02 },
  growthDb: 3,
  levelsDb: [-19, -19.5, -17.1, -16.3, -8.9],
  evennessDb,
  pull,
});
