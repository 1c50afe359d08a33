import { brass } from "./family.ts";
import pull from "./tuning/horn.json" with { type: "json" };

/** A horn in F, at sounding pitch, with its bell facing away. Its values are estimates, not fitted to a recording. */
export const horn = brass({
  id: "horn",
  name: "Horn",
  range: [41, 77],
  pressure: [0.45, 1.05],
  accent: 0.8,
  lipRatio: 0.824,
  lipQ: 8,
  opening: [0.445, 0.222, 0.33],
  rest: -0.08,
  softness: [0.12, 0.18, 0.3],
  popping: [650, 850, 1500],
  poppingQ: 0.8,
  cutoff: [420, 1200, 3000],
  wall: 0.91,
  steepening: [90, 94.5, 58.8],
  noise: [0.0943, 0.145, 0.232],
  eddies: 600,
  attackNoise: 3.94,
  body: {
    lowest: 70,
    highest: 1900,
    formants: [
      [380, 1, 6],
      [800, 1.2, 2],
    ],
    dense: { from: 800, share: 0.7, spacing: 16, decay: 0.3, pattern: 307 },
  },
  muteFrequency: 1200,
  vibrato: 0,
  habits: { attack: 0.006, wander: 0.4, swell: 0.075, pulse: 0.004 },
  growth: 15,
  levels: [-6.7, -6.5, -5.6],
  pull,
  tilt: 6,
});
