import { brass } from "./families/brass.ts";
import pull from "./tuning/trombone.json" with { type: "json" };

/** A tenor trombone. Fitted to the recordings credited in the README. */
export const trombone = brass({
  id: "trombone",
  name: "Trombone",
  range: [40, 72],
  pressure: [0.305, 1.14],
  lipRatio: 0.817,
  lipQ: 5.52,
  opening: [0.402, 0.228, 0.124],
  rest: 0.064,
  softness: [0.0615, 0.2, 0.373],
  popping: [660, 488, 1670],
  poppingQ: 0.938,
  cutoff: [857, 903, 1280],
  wall: 0.95,
  steepening: [53.6, 18, 9.1],
  noise: 0.02,
  radiation: { lowest: 60, highest: 4860, formants: [[638, 1, 8], [1480, 1, -3.1]] },
  muteFrequency: 1000,
  vibrato: 0,
  dynamicRange: 18,
  levels: [3.8, 0.62, -6.1],
  pull,
});
