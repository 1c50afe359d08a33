import { fluteInstrument } from "./model.ts";
import pull from "./tuning/flute.json" with { type: "json" };

/** A concert flute. Fitted to the recordings credited in the README. */
export const flute = fluteInstrument({
  id: "flute",
  name: "Flute",
  range: [60, 96],
  jetGain: [0.85, 0.72, 0.8],
  softGain: 0.85,
  offset: [0.507, 0.363, 0.1],
  cutoff: [1200, 2600, 6300],
  wall: 0.735,
  mouthHeard: [0.909, 3, 0.138],
  noise: 0.12,
  radiation: {
    lowest: 200,
    highest: 6130,
    formants: [
      [715, 1, 8],
      [1600, 1, 8],
    ],
  },
  vibrato: 9,
  dynamicRange: 24,
  levels: [-24.9, -35.4, -17.9],
  pull,
});
