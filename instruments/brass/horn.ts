import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/horn.json" with { type: "json" };
import { brass } from "./family.ts";
import pull from "./tuning/horn.json" with { type: "json" };

/** A horn in F, at sounding pitch, with its bell facing away. Fitted to the recordings credited in the README. */
export const horn = brass({
  id: "horn",
  name: "Horn",
  range: [41, 77],
  fundamentalKey: 34,
  pressure: [0.463, 1.3],
  accent: 0.8,
  lipRatio: 0.87,
  lipQ: 10,
  opening: [0.415, 0.24, 0.239],
  rest: -0.02,
  softness: [0.338, 0.469, 0.338],
  poppingHz: [315, 564, 742],
  poppingQ: 1.2,
  cutoffHz: [524, 614, 1060],
  wall: 0.95,
  steepeningMicroseconds: [661, 275, 52.6],
  noise: [0.16, 0.16, 0.25],
  eddiesHz: 600,
  attackNoise: 2,
  steps: 4,
  shock: 1.2,
  beamHz: 500,
  body: {
    lowest: 168,
    highest: 12000,
    formants: [
      [421, 2, 8],
      [476, 0.6, 5.2],
      [1330, 0.6, -8],
    ],
    width: SOLO_WIDTH,
    dense: { from: 800, share: 0.7, spacing: 16, decay: 0.3, pattern: 10 },
  },
  muteHz: 1200,
  vibratoCents: 0,
  habits: { attack: 0.006, wander: 0.4, swell: 0.075, pulse: 0.004 },
  span: 1.3,
  growthDb: 14,
  levelsDb: [-3.8, -6.6, -5.9, -13.8, -4.9],
  evennessDb,
  pull,
});
