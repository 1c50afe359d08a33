import { reedInstrument } from "./model.ts";
import pull from "./tuning/clarinet.json" with { type: "json" };

/** A clarinet in B flat, at sounding pitch. Fitted to the recordings credited in the README. */
export const clarinet = reedInstrument({
  id: "clarinet",
  name: "Clarinet",
  range: [50, 91],
  pressure: [0.42, 0.576],
  opening: [0.322, 0.256, 0.25],
  reedFrequency: [2600, 3200, 5500],
  reedQ: 1,
  curl: [0.25, 0.076],
  cutoff: [2320, 1790, 6000],
  wall: 0.95,
  flowHeard: [0.0038, 0.0085, 3],
  noise: 0.02,
  radiation: {
    lowest: 90,
    highest: 7730,
    formants: [
      [1140, 1, -9.41],
      [3000, 1, -10],
    ],
  },
  vibrato: 0,
  dynamicRange: 20,
  levels: [16.5, 11.1, 12.9],
  pull,
});
