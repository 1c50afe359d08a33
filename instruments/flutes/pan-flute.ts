import { SOLO_WIDTH } from "../sustained.ts";
import { fluteInstrument } from "./family.ts";
import pull from "./tuning/pan-flute.json" with { type: "json" };

/** Canes that are stopped at the foot, and so have odd harmonics. Much of the breath goes past them. */
export const panFlute = fluteInstrument({
  id: "pan-flute",
  name: "Pan flute",
  range: [60, 91],
  resonator: "stopped",
  jetGain: [0.46, 0.46, 0.46],
  softGain: 0.6,
  offset: [0.15, 0.12, 0.1],
  cutoffHz: [1500, 3200, 7000],
  wall: 0.86,
  mouthHeard: [0.3, 0.3, 0.3],
  noise: [0.4, 0.4, 0.4],
  eddiesHz: 2500,
  attackNoise: 6,
  body: {
    lowest: 200,
    highest: 6500,
    width: SOLO_WIDTH,
    dense: { from: 2300, share: 0.45, spacing: 28, decay: 0.15, pattern: 16 },
  },
  vibratoCents: 8,
  habits: { attack: 0.01, wander: 1.5, swell: 0.08, pulse: 0.02 },
  growthDb: 4,
  levelsDb: [-21.5, -22.3, -22.3, -21.9, -20.4],
  pull,
});
