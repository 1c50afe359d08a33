import { brass } from "./model.ts";
import pull from "./tuning/horn.json" with { type: "json" };

/** A horn in F, at sounding pitch, with its bell facing away. Its values are estimates, not fitted to a recording. */
export const horn = brass({
  id: "horn",
  name: "Horn",
  range: [41, 77],
  pressure: [0.4, 1.05],
  lipRatio: 0.824,
  lipQ: 8,
  opening: [0.445, 0.222, 0.282],
  rest: -0.08,
  softness: [0.12, 0.18, 0.3],
  popping: [650, 850, 1500],
  poppingQ: 0.8,
  cutoff: [420, 1200, 3000],
  wall: 0.91,
  steepening: [60, 45, 28],
  noise: 0.015,
  radiation: {
    lowest: 70,
    highest: 1900,
    formants: [
      [380, 1, 6],
      [800, 1.2, 2],
    ],
  },
  muteFrequency: 1200,
  vibrato: 0,
  dynamicRange: 18,
  levels: [-0.711, -0.695, -1.2],
  pull,
});
