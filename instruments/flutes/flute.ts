import { fluteInstrument } from "./family.ts";
import pull from "./tuning/flute.json" with { type: "json" };

/** A concert flute. Fitted to the recordings credited in the README. */
export const flute = fluteInstrument({
  id: "flute",
  name: "Flute",
  range: [60, 96],
  jetGain: [0.95, 0.85, 0.9],
  softGain: 0.5,
  offset: [0.507, 0.363, 0.1],
  cutoff: [1200, 2600, 6300],
  wall: 0.735,
  mouthHeard: [0.909, 3, 0.138],
  noise: [0.11, 0.115, 0.33],
  eddies: 1500,
  attackNoise: 5,
  body: {
    lowest: 200,
    highest: 6130,
    formants: [
      [715, 1, 8],
      [1600, 1, 8],
    ],
    dense: { from: 2300, share: 0.7, spacing: 24, decay: 0.2, pattern: 157 },
  },
  vibrato: 9,
  habits: { attack: 0.012, wander: 1.5, swell: 0.07, pulse: 0.02 },
  growth: 9,
  levels: [-31.1, -42, -26.6],
  pull,
  tilt: 8,
});
