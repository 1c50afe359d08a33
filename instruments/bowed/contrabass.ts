import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/contrabass.json" with { type: "json" };
import { bowed } from "./family.ts";
import { USUAL_HAIR } from "./measurements.ts";
import pull from "./tuning/contrabass.json" with { type: "json" };

/** A double bass, at sounding pitch. */
export const contrabass = bowed({
  id: "contrabass",
  name: "Double bass",
  range: [28, 67],

  // The tuning is the instrument's. The rest of these are estimates, within what is reported of real strings and players.
  strings: [
    [28, 0.85, 1.15],
    [33, 0.95, 1],
    [38, 1.05, 1],
    [43, 1.1, 0.9],
  ],
  sympathy: 0.2,
  decaySeconds: [2.8, 1.7, 0.9],
  bowPosition: [0.122, 0.129, 0.17],
  bowForce: [0.215, 0.44],

  // Fitted, so that held notes measure like the Philharmonia's and the tonejs-instruments recordings.
  // A thick string turns raucous near the bridge, so the bow moves less far towards it in a loud note.
  hair: { ...USUAL_HAIR, nearerOctaves: 0.25 },
  roundingHz: [800, 1000, 2600],
  noise: [1.4, 2.4, 1.7],
  eddiesHz: 1800,
  attackNoise: 0.8,
  vibratoCents: 8,
  habits: { attack: 0.012, wander: 0.8, swell: 0.075 },
  // Fitted to the harmonics of those notes, over all keys, in eighths of an octave.
  body: {
    lowest: 101,
    highest: 6000,
    formants: [
      [43, 2.3, -15.8],
      [170, 2.9, -10.6],
      [565, 0.6, -11.6],
      [818, 0.6, -6.3],
      [3380, 0.76, -14.7],
    ],
    modes: [
      [63.2, 20, 13],
      [64.9, 10, 13],
      [99.7, 20, 13],
      [140, 35, 12.2],
      [144, 35, 9.3],
      [230, 35, 2.8],
      [307, 24, 6.4],
      [408, 10, -0.2],
      [653, 35, 12.3],
      [790, 12, 2.7],
      [1210, 34, 7.8],
      [1420, 35, -1.2],
    ],
    width: SOLO_WIDTH,
    dense: { from: 220, share: 0.58, spacing: 12, decay: 0.25, pattern: 25 },
  },

  // Measured on this model.
  levelsDb: [-6.7, -7.1, 0.8],
  evennessDb,
  pull,
});
