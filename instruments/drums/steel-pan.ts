import { bars } from "../bars/family.ts";

/**
 * Shallow domes hammered into a drum's end. The soft mallet moves only a note's first mode, its octave, and the neighbouring
 * notes a fourth below and a fifth above. The dome's curve feeds the higher modes from those, so they bloom after the stroke,
 * and far more on a hard one. The skirt radiates best near 3 kHz. Fitted to the recordings credited in the README.
 */
export const steelPan = bars({
  id: "steel-pan",
  name: "Steel pan",
  family: "drums",
  range: [55, 88],
  modes: [
    [1, 1, 1, 0],
    [2.02, 0.25, 0.8, 8],
    [3.012, 0.54, 0.012, -6],
    [4.06, 0.65, 0.012, 8],
    [5.02, 1.1, 0.012, 8],
    [6.024, 0.55, 0.012, 8],
    [7.028, 0.74, 0.012, 8],
    [8.032, 0.65, 0.012, 10],
    [0.75, 1.5, 0.5, -14],
    [1.5, 1.1, 0.5, -12],
    [4.518, 0.38, 0.012, 0],
  ],
  decaySeconds: [1, 0.8],
  contactMs: [0.7, 0.6],
  mallet: 0.06,
  knock: [0.35, 0.8],
  feeds: [
    [0, 0, 1, 0.01],
    [0, 1, 2, 0.01],
    [1, 1, 3, 0.047],
    [0, 3, 4, 0.016],
    [1, 3, 5, 0.1],
    [2, 3, 6, 0.047],
    [3, 3, 7, 0.14],
    [9, 2, 10, 0.028],
  ],
  width: 0.3,
  body: {
    lowest: 200,
    highest: 9000,
    formants: [[2900, 1.2, 11]],
    dense: { from: 2200, share: 0.52, spacing: 35, decay: 0.7, pattern: 21 },
  },
  levelsDb: [-12.6, -14.6, -16],
});
