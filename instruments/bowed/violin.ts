import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/violin.json" with { type: "json" };
import { bowed } from "./family.ts";
import { USUAL_HAIR } from "./measurements.ts";
import pull from "./tuning/violin.json" with { type: "json" };

/** A violin. */
export const violin = bowed({
  id: "violin",
  name: "Violin",
  range: [55, 100],

  // The tuning is the instrument's. The rest of these are estimates, within what is reported of real strings and players.
  strings: [
    [55, 0.85, 1.15],
    [62, 0.95, 1],
    [69, 1.05, 1],
    [76, 1.1, 0.9],
  ],
  sympathy: 0.3,
  decaySeconds: [1.3, 0.8, 0.4],
  bowPosition: [0.102, 0.121, 0.17],
  bowForce: [0.154, 0.391],

  // Fitted, so that held notes measure like the Philharmonia's and the tonejs-instruments recordings.
  hair: USUAL_HAIR,
  roundingHz: [2500, 4340, 7090],
  noise: [0.84, 1.7, 2.1],
  eddiesHz: 4000,
  attackNoise: 6,
  vibratoCents: 17,
  habits: { attack: 0.011, wander: 1.2, swell: 0.115 },
  // Fitted to the harmonics of those notes, over all keys, in eighths of an octave.
  body: {
    lowest: 440,
    highest: 7560,
    formants: [
      [192, 2, -18],
      [808, 3, -6.4],
      [1480, 1.1, -9.2],
      [1560, 0.96, -5.8],
      [4550, 3, -2.1],
    ],
    modes: [
      [264, 35, 13],
      [288, 35, 7],
      [435, 35, 3.6],
      [475, 35, 9.2],
      [565, 35, 11.8],
      [1050, 19, 13],
      [1500, 35, 5.9],
      [1640, 35, 6.6],
      [2020, 35, 12.6],
      [2050, 35, 10],
      [3850, 22, 5.6],
      [4130, 35, -4.1],
    ],
    width: SOLO_WIDTH,
    dense: { from: 850, share: 0.7, spacing: 34, decay: 0.15, pattern: 28 },
  },

  // Measured on this model.
  levelsDb: [-5.5, -5.3, -5.5],
  evennessDb,
  pull,
});
