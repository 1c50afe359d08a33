import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/viola.json" with { type: "json" };
import { bowed } from "./family.ts";
import { USUAL_HAIR } from "./measurements.ts";
import pull from "./tuning/viola.json" with { type: "json" };

/** A viola. */
export const viola = bowed({
  id: "viola",
  name: "Viola",
  range: [48, 88],

  // The tuning is the instrument's. The rest of these are estimates, within what is reported of real strings and players.
  strings: [
    [48, 0.85, 1.15],
    [55, 0.95, 1],
    [62, 1.05, 1],
    [69, 1.1, 0.9],
  ],
  sympathy: 0.45,
  decaySeconds: [1.6, 1, 0.55],
  bowPosition: [0.105, 0.118, 0.14],
  bowForce: [0.19, 0.28],

  // Fitted, so that held notes measure like the Philharmonia's recordings.
  hair: USUAL_HAIR,
  roundingHz: [2890, 3570, 5400],
  noise: [0.84, 1.5, 2.1],
  eddiesHz: 3500,
  attackNoise: 7,
  vibratoCents: 16,
  habits: { attack: 0.011, wander: 1.3, swell: 0.12 },
  // Fitted to the harmonics of those notes, over all keys, in eighths of an octave.
  body: {
    lowest: 382,
    highest: 5310,
    formants: [
      [142, 2.2, -12.9],
      [587, 2.6, -6.1],
      [987, 1.6, -7.3],
      [1790, 1.1, -5.2],
      [4600, 2.3, -2.9],
    ],
    modes: [
      [243, 14, 13],
      [243, 13, 13],
      [315, 13, 2.7],
      [519, 35, 4.7],
      [672, 35, 12.5],
      [751, 35, 11],
      [914, 35, 11.1],
      [1170, 35, 9.5],
      [1410, 30, 13],
      [1750, 29, 9.8],
      [2030, 26, 0.4],
      [2570, 35, 9.1],
    ],
    width: SOLO_WIDTH,
    dense: { from: 570, share: 0.74, spacing: 26, decay: 0.18, pattern: 19 },
  },

  // Measured on this model.
  levelsDb: [-5.7, -10.1, -7.3],
  evennessDb,
  pull,
});
