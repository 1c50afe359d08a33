import { brass } from "./family.ts";
import pull from "./tuning/tuba.json" with { type: "json" };

/** A bass tuba, whose wide bell points up. Its values are estimates, not fitted to a recording. */
export const tuba = brass({
  id: "tuba",
  name: "Tuba",
  range: [28, 60],
  pressure: [0.45, 1.05],
  accent: 0.8,
  lipRatio: 0.824,
  lipQ: 8,
  opening: [0.55, 0.3, 0.26],
  rest: -0.07,
  softness: [0.07, 0.12, 0.25],
  popping: [290, 360, 600],
  poppingQ: 0.8,
  cutoff: [330, 560, 1000],
  wall: 0.83,
  steepening: [150, 110, 80],
  noise: [0.12, 0.16, 0.22],
  eddies: 400,
  attackNoise: 2,
  body: {
    lowest: 38,
    highest: 1100,
    formants: [[220, 0.9, 8]],
    dense: { from: 600, share: 0.5, spacing: 16, decay: 0.3, pattern: 41 },
  },
  muteFrequency: 500,
  vibrato: 0,
  habits: { attack: 0.008, wander: 0.8, swell: 0.08, pulse: 0.004 },
  growth: 14,
  levels: [-4, -4, -4],
  tilt: 6,
  pull,
});
