import { reedInstrument } from "./families/reeds.ts";
import pull from "./tuning/bassoon.json" with { type: "json" };

/** A bassoon. Fitted to the recordings credited in the README. */
export const bassoon = reedInstrument({
  id: "bassoon",
  name: "Bassoon",
  range: [34, 72],
  apex: [0.211, 0.292, 0.394],
  pressure: [0.542, 0.58],
  opening: [0.556, 0.731, 0.618],
  reedFrequency: [1230, 800, 2050],
  reedQ: 0.4,
  curl: [0.5, 0.0975],
  cutoff: [232, 250, 1460],
  wall: 0.98,
  flowHeard: [4, 2.54, 0.191],
  noise: 0.015,
  radiation: { lowest: 70, highest: 4540, formants: [[439, 2, 14], [677, 1.5, 4], [1310, 2, -1.4]] },
  vibrato: 0,
  dynamicRange: 20,
  levels: [-14.3, -17.1, -9.7],
  pull,
});
