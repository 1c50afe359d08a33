import { bars } from "../bars/family.ts";

/**
 * Shallow domes hammered into a drum's end. The maker tunes each one's second and third modes to its octave and its
 * twelfth, and its curve feeds them from the first, so that they bloom after the stroke. The levels and the decays follow FluidR3's.
 */
export const steelPan = bars({
  id: "steel-pan",
  name: "Steel pan",
  family: "drums",
  range: [55, 88],
  modes: [
    [1, 0.6, 1, 0],
    [2.016, 1, 0.25, 3],
    [3.02, 0.7, 0.4, 2],
    [4.05, 0.5, 0.4, 6],
    [6.06, 0.5, 0.3, 0],
    [8.1, 0.4, 0.3, 0],
    [0.89, 0.9, 0.25, -8],
    [3.1, 0.6, 0.4, -2],
    [1.12, 1, 0.3, -6],
    [2.58, 0.6, 0.3, -3],
    [5, 0.5, 0.4, 4],
  ],
  decaySeconds: [0.75, 0.68],
  contactMs: [0.45, 0.5],
  mallet: 0.06,
  knock: [0.15, 1],
  feeds: [
    [0, 1, 0.05],
    [1, 3, 0.06],
    [2, 4, 0.15],
    [3, 5, 0.012],
  ],
  width: 0.3,
  body: { lowest: 280, dense: { from: 2200, share: 0.3, spacing: 14, decay: 0.25, pattern: 21 }, highest: 7000 },
  levelsDb: [-8.5, -10.3, -11.5],
});
