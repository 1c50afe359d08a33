import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/cello.json" with { type: "json" };
import { bowed } from "./family.ts";
import { USUAL_HAIR } from "./measurements.ts";
import pull from "./tuning/cello.json" with { type: "json" };

/** A cello. */
export const cello = bowed({
  id: "cello",
  name: "Cello",
  range: [36, 81],

  // The tuning is the instrument's. The rest of these are estimates, within what is reported of real strings and players.
  strings: [
    [36, 0.85, 1.15],
    [43, 0.95, 1],
    [50, 1.05, 1],
    [57, 1.1, 0.9],
  ],
  sympathy: 0.3,
  decaySeconds: [2.4, 1.4, 0.7],
  bowPosition: [0.109, 0.145, 0.168],
  bowForce: [0.26, 0.42],

  // Fitted, so that held notes measure like the Philharmonia's and the tonejs-instruments recordings.
  hair: USUAL_HAIR,
  roundingHz: [900, 1430, 3800],
  noise: [0.42, 0.91, 0.91],
  eddiesHz: 2000,
  attackNoise: 1.2,
  vibratoCents: 13,
  habits: { attack: 0.011, wander: 0.35, swell: 0.1 },
  // Fitted to the harmonics of those notes, over all keys, in eighths of an octave.
  body: {
    lowest: 163,
    highest: 4500,
    formants: [
      [67.7, 1.4, -18],
      [366, 0.6, -4.8],
      [894, 0.6, -7.8],
      [2380, 0.6, -7.9],
      [4610, 1.9, -6.8],
    ],
    modes: [
      [99.7, 30, 13],
      [173, 21, 13],
      [183, 17, 13],
      [201, 30, 13],
      [306, 24, 8.1],
      [376, 17, 8],
      [568, 35, 6.3],
      [712, 35, 4.3],
      [877, 18, 9.9],
      [1100, 10, 5.4],
      [1910, 35, 11.7],
      [2240, 26, 13],
    ],
    width: SOLO_WIDTH,
    dense: { from: 380, share: 0.8, spacing: 16, decay: 0.25, pattern: 9 },
  },

  // Measured on this model.
  levelsDb: [-3.7, -8.0, 0.3],
  evennessDb,
  pull,
});
