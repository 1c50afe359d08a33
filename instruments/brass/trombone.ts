import { brass } from "./model.ts";
import pull from "./tuning/trombone.json" with { type: "json" };

/** A tenor trombone. Fitted to the recordings credited in the README. */
export const trombone = brass({
  id: "trombone",
  name: "Trombone",
  range: [40, 72],
  pressure: [0.3, 1.05],
  lipRatio: 0.824,
  lipQ: 8,
  opening: [0.591, 0.283, 0.15],
  rest: -0.057,
  softness: [0.046, 0.0946, 0.363],
  popping: [567, 664, 988],
  poppingQ: 0.8,
  cutoff: [921, 1170, 1750],
  wall: 0.91,
  steepening: [101, 24.3, 27.5],
  noise: 0.05,
  radiation: {
    lowest: 60,
    highest: 8000,
    formants: [
      [592, 1, 8],
      [1490, 1, -8],
    ],
  },
  muteFrequency: 1000,
  vibrato: 0,
  dynamicRange: 18,
  levels: [5.5, 2.4, -2.6],
  pull,
});
