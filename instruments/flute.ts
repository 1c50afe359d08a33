import { fluteInstrument } from "./families/flutes.ts";
import pull from "./tuning/flute.json" with { type: "json" };

/** A concert flute. Fitted to the recordings credited in the README. */
export const flute = fluteInstrument({
  id: "flute",
  name: "Flute",
  range: [60, 96],
  jetGain: [1.69, 1.24, 0.832],
  softGain: 0.9,
  offset: [0.666, 0.651, 0.0906],
  cutoff: [1200, 2280, 6300],
  wall: 0.654,
  mouthHeard: [4, 3, 0.0249],
  noise: 0.12,
  radiation: { lowest: 200, highest: 6460, formants: [[756, 1, 8], [1600, 1, 2.1]] },
  vibrato: 9,
  dynamicRange: 24,
  levels: [-33, -33, -9.1],
  pull,
});
