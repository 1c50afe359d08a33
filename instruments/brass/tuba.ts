import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/tuba.json" with { type: "json" };
import { brass } from "./family.ts";
import pull from "./tuning/tuba.json" with { type: "json" };

/** A bass tuba, whose wide bell points up. Fitted to the recordings credited in the README. */
export const tuba = brass({
  id: "tuba",
  name: "Tuba",
  range: [28, 60],
  fundamentalKey: 29,
  pressure: [0.84, 1.5],
  accent: 1.5,
  lipRatio: 0.86,
  lipQ: 10,
  opening: [0.323, 0.137, 0.1],
  rest: -0.0348,
  softness: [0.308, 0.425, 0.369],
  poppingHz: [200, 202, 285],
  poppingQ: 1.17,
  cutoffHz: [200, 355, 661],
  wall: 0.92,
  steepeningMicroseconds: [1250, 1300, 500],
  noise: [0.08, 0.1, 0.15],
  eddiesHz: 400,
  attackNoise: 2,
  steps: 4,
  sharpestHz: 1000,
  body: {
    lowest: 110,
    highest: 800,
    formants: [
      [85.3, 2, -5],
      [528, 2, -8],
      [783, 1.2, -8],
    ],
    width: SOLO_WIDTH,
    dense: { from: 300, share: 0.7, spacing: 16, decay: 0.3, pattern: 31 },
  },
  muteHz: 500,
  vibratoCents: 0,
  habits: { attack: 0.008, wander: 0.45, swell: 0.06, pulse: 0.004 },
  span: 1.3,
  growthDb: 10,
  levelsDb: [-2.3, -3.1, -4.4, -2.9, -6.9],
  evennessDb,
  pull,
});
