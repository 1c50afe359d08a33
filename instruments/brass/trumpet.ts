import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/trumpet.json" with { type: "json" };
import { brass } from "./family.ts";
import pull from "./tuning/trumpet.json" with { type: "json" };

/** A trumpet in B flat, at sounding pitch. Fitted to the recordings credited in the README. */
export const trumpet = brass({
  id: "trumpet",
  name: "Trumpet",
  range: [54, 84],
  fundamentalKey: 46,
  pressure: [0.5, 0.97],
  accent: 0.4,
  lipRatio: 0.824,
  lipQ: 8.25,
  opening: [0.669, 0.517, 0.703],
  rest: -0.0357,
  softness: [0.16, 0.35, 0.45],
  poppingHz: [869, 1310, 2080],
  poppingQ: 0.932,
  cutoffHz: [1250, 1260, 1670],
  wall: 0.91,
  steepeningMicroseconds: [191, 139, 37.8],
  noise: [0.3, 0.4, 0.45],
  eddiesHz: 900,
  attackNoise: 2,
  steps: 4,
  shock: 0.3,
  beamHz: 1200,
  body: {
    lowest: 301,
    highest: 12000,
    formants: [
      [684, 2, -2.7],
      [4080, 0.6, -8],
    ],
    width: SOLO_WIDTH,
    dense: { from: 600, share: 0.68, spacing: 24, decay: 0.22, pattern: 19 },
  },
  muteHz: 1900,
  vibratoCents: 5,
  habits: { attack: 0.006, wander: 2.6, swell: 0.11, pulse: 0.004 },
  span: 1.15,
  growthDb: 12,
  levelsDb: [9.4, 5.9, 2.4, -0.7, -0.5],
  evennessDb,
  pull,
});
