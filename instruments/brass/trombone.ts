import { brass } from "./family.ts";
import pull from "./tuning/trombone.json" with { type: "json" };

/** A tenor trombone. Fitted to the recordings credited in the README. */
export const trombone = brass({
  id: "trombone",
  name: "Trombone",
  range: [40, 72],
  pressure: [0.42, 1.05],
  accent: 0.6,
  lipRatio: 0.824,
  lipQ: 8,
  opening: [0.591, 0.283, 0.24],
  rest: -0.057,
  softness: [0.046, 0.0946, 0.25],
  popping: [567, 664, 988],
  poppingQ: 0.8,
  cutoff: [921, 1170, 1750],
  wall: 0.91,
  steepening: [100, 51, 57.8],
  noise: [0.289, 0.443, 0.512],
  eddies: 600,
  attackNoise: 1,
  body: {
    lowest: 60,
    highest: 8000,
    formants: [
      [592, 1, 8],
      [1490, 1, -8],
    ],
    dense: { from: 600, share: 0.55, spacing: 20, decay: 0.26, pattern: 262 },
  },
  muteFrequency: 1000,
  vibrato: 0,
  habits: { attack: 0.006, wander: 1.1, swell: 0.12, pulse: 0.004 },
  growth: 14,
  levels: [-2.4, -3.6, -7.6],
  pull,
  tilt: 5,
});
