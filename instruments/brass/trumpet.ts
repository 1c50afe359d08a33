import { brass } from "./model.ts";
import pull from "./tuning/trumpet.json" with { type: "json" };

/** A trumpet in B flat, at sounding pitch. Fitted to the recordings credited in the README. */
export const trumpet = brass({
  id: "trumpet",
  name: "Trumpet",
  range: [54, 84],
  pressure: [0.38, 1.03],
  lipRatio: 0.824,
  lipQ: 8.25,
  opening: [0.8, 0.15, 0.195],
  rest: -0.141,
  softness: [0.0475, 0.0437, 0.233],
  popping: [1460, 1610, 2350],
  poppingQ: 0.772,
  cutoff: [785, 3500, 6000],
  wall: 0.91,
  steepening: [36, 25.5, 16.8],
  noise: 0.05,
  radiation: {
    lowest: 150,
    highest: 10000,
    formants: [
      [1440, 1, 7],
      [2500, 1, -6.3],
    ],
  },
  muteFrequency: 1900,
  vibrato: 0,
  dynamicRange: 18,
  levels: [-1.1, 7.2, 3.3],
  pull,
});
