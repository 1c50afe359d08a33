import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/trombone.json" with { type: "json" };
import { brass } from "./family.ts";
import pull from "./tuning/trombone.json" with { type: "json" };

/** A tenor trombone. Fitted to the recordings credited in the README, with a plainer radiation. */
export const trombone = brass({
  id: "trombone",
  name: "Trombone",
  range: [40, 72],
  fundamentalKey: 34,
  slide: true,
  pressure: [0.46, 1.25],
  accent: 1.1,
  lipRatio: 0.84,
  lipQ: 10,
  opening: [0.48, 0.34, 0.26],
  rest: -0.02,
  softness: [0.45, 0.55, 0.5],
  poppingHz: [547, 640, 1040],
  poppingQ: 1.12,
  cutoffHz: [410, 536, 900],
  wall: 0.95,
  steepeningMicroseconds: [300, 345, 175],
  noise: [0.22, 0.19, 0.25],
  eddiesHz: 600,
  attackNoise: 0.5,
  steps: 4,
  shock: 0.3,
  beamHz: 500,
  body: {
    lowest: 252,
    highest: 4300,
    formants: [[200, 0.8, -8]],
    width: SOLO_WIDTH,
    dense: { from: 300, share: 0.78, spacing: 20, decay: 0.26, pattern: 13 },
  },
  muteHz: 1000,
  vibratoCents: 0,
  habits: { attack: 0.006, wander: 1.1, swell: 0.12, pulse: 0.004 },
  span: 1.12,
  growthDb: 21,
  levelsDb: [5.9, 3.4, 1.1, -3, -3.8],
  evennessDb,
  pull,
});
