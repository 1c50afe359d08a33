import { reedInstrument } from "./families/reeds.ts";
import pull from "./tuning/clarinet.json" with { type: "json" };

/** A clarinet in B flat, at sounding pitch. Fitted to the recordings credited in the README. */
export const clarinet = reedInstrument({
  id: "clarinet",
  name: "Clarinet",
  range: [50, 91],
  pressure: [0.42, 0.573],
  opening: [0.325, 0.28, 0.25],
  reedFrequency: [2600, 3200, 5500],
  reedQ: 1,
  curl: [0.25, 0.074],
  cutoff: [2340, 1660, 6000],
  wall: 0.95,
  flowHeard: [0.0044, 0.0098, 3],
  noise: 0.02,
  radiation: { lowest: 90, highest: 7410, formants: [[1180, 1, -9.16], [3000, 1, -10]] },
  vibrato: 0,
  dynamicRange: 20,
  levels: [16.4, 10.5, 12.3],
  pull,
});
