import { SOLO_WIDTH } from "../sustained.ts";
import { fluteInstrument } from "./family.ts";
import pull from "./tuning/bottle.json" with { type: "json" };

/** A blown bottle: the air in its neck bounces on the air inside, in one Helmholtz resonance. */
export const bottle = fluteInstrument({
  id: "bottle",
  name: "Bottle",
  range: [48, 84],
  resonator: "vessel",
  jetGain: [0.3, 0.3, 0.3],
  softGain: 0.45,
  offset: [0.38, 0.4, 0.32],
  cutoffHz: [1200, 3200, 9000],
  wall: 0.91,
  mouthHeard: [0.28, 0.3, 0.28],
  reachHarmonic: 3,
  noise: [0.5, 0.5, 0.5],
  eddiesHz: 2000,
  attackNoise: 4,
  body: {
    lowest: 100,
    highest: 5000,
    width: SOLO_WIDTH,
    dense: { from: 1800, share: 0.4, spacing: 40, decay: 0.12, pattern: 23 },
  },
  vibratoCents: 0,
  habits: { attack: 0.012, wander: 1.5, swell: 0.08, pulse: 0.02 },
  growthDb: 3,
  levelsDb: [-18.3, -18.3, -18.9, -18.1, -17.8],
  pull,
});
