import { brass } from "./family.ts";
import pull from "./tuning/trumpet.json" with { type: "json" };

/** A trumpet in B flat, at sounding pitch. Fitted to the recordings credited in the README. */
export const trumpet = brass({
  id: "trumpet",
  name: "Trumpet",
  range: [54, 84],
  pressure: [0.38, 1.03],
  accent: 0.4,
  lipRatio: 0.824,
  lipQ: 8.25,
  opening: [0.8, 0.17, 0.21],
  rest: -0.141,
  softness: [0.0475, 0.0437, 0.233],
  popping: [1460, 1610, 2350],
  poppingQ: 0.772,
  cutoff: [785, 3500, 6000],
  wall: 0.91,
  steepening: [75.6, 53.6, 35.3],
  noise: [0.325, 0.242, 0.304],
  eddies: 900,
  attackNoise: 2.5,
  body: {
    lowest: 150,
    highest: 10000,
    formants: [
      [1440, 1, 7],
      [2500, 1, -6.3],
    ],
    dense: { from: 1000, share: 0.55, spacing: 24, decay: 0.22, pattern: 208 },
  },
  muteFrequency: 1900,
  vibrato: 5,
  habits: { attack: 0.006, wander: 2.6, swell: 0.11, pulse: 0.004 },
  growth: 16,
  levels: [-7.2, 0.9, 0],
  pull,
});
