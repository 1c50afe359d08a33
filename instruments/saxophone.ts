import { reedInstrument } from "./families/reeds.ts";
import pull from "./tuning/saxophone.json" with { type: "json" };

/** An alto saxophone, at sounding pitch. Fitted to the recordings credited in the README. */
export const saxophone = reedInstrument({
  id: "saxophone",
  name: "Saxophone",
  range: [49, 81],
  apex: [0.164, 0.283, 0.27],
  pressure: [0.567, 0.569],
  opening: [1.05, 0.541, 0.337],
  reedFrequency: [1300, 3980, 4370],
  reedQ: 0.432,
  curl: [0.491, 0.0769],
  cutoff: [519, 974, 1260],
  wall: 0.98,
  flowHeard: [4, 3.11, 1.28],
  noise: 0.04,
  radiation: { lowest: 90, highest: 9060, formants: [[882, 1, -8], [1200, 1, -5.9], [4100, 1, -3.8]] },
  vibrato: 6,
  dynamicRange: 20,
  levels: [-8.3, -1.7, 6.8],
  pull,
});
