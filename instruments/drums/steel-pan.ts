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
    [1, 0.7, 1, 0],
    [2.008, 0.6, 0.7, 3],
    [3.02, 0.6, 0.6, 6],
    [3.99, 0.35, 0.7, 3],
    [6.02, 0.3, 0.7, 6],
    [7.99, 0.2, 0.7, 3],
    [0.89, 0.6, 0.25, -8],
    [3.1, 0.5, 0.5, 2],
    [1.33, 0.4, 0.3, -6],
    [2.58, 0.5, 0.4, 0],
    [5, 0.35, 0.5, 6],
  ],
  decaySeconds: [1, 0.55],
  contactMs: [0.8, 0.65],
  mallet: 0.06,
  knock: [0.6, 1],
  feeds: [
    [0, 1, 0.03],
    [1, 3, 0.025],
    [2, 4, 0.1],
    [3, 5, 0.025],
  ],
  width: 0.3,
  body: { lowest: 180, dense: { from: 2200, share: 0.5, spacing: 14, decay: 0.3, pattern: 2 }, highest: 5000 },
  levelsDb: [-11, -6.8, -0.3],
});
