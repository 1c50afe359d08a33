import evennessDb from "./evenness/guitar-steel.json" with { type: "json" };
import { plucked } from "./family.ts";

/** A steel-string acoustic guitar. Fitted to the recordings credited in the README. */
export const guitarSteel = plucked({
  id: "guitar-steel",
  name: "Steel-string guitar",
  range: [40, 83],
  openStrings: [40, 45, 50, 55, 59, 64],
  slapsFrom: 0.9,
  pluckPosition: [0.26, 1.01],
  slipMicroseconds: [68.6, 0.734],
  decaySeconds: [10.1, 0.547],
  trebleDecaySeconds: [1, 1.7],
  crossoverHz: [3350, 0.886],
  releaseSeconds: 0.18,
  stiffness: [0.00004, 1.05],
  bridgeImpedance: [280, 0.57],
  pluckDegrees: 44.6,
  sideways: 0.727,
  echoSeconds: [0.0041, 0.0097],
  planeCents: 0.618,
  twangCents: [11, 0.65],
  knock: [0.809, 0.981],
  scrape: 0.6,
  thud: 0.03,
  sympathetic: {
    keys: [40, 45, 50, 55, 59, 64],
    decay: 3,
    coupling: 0.42,
  },
  body: {
    lowest: 240,
    highest: 4670,
    formants: [
      [444, 1.5, -3.02],
      [751, 1, -5.75],
      [3690, 0.8, 1.03],
    ],
    modes: [
      [102, 14, 8],
      [198, 12, 10],
      [252, 18, -3],
      [385, 22, -4],
      [440, 24, -3],
      [560, 26, -4],
      [660, 28, -4],
      [790, 30, -4],
    ],
    dense: { from: 300, share: 0.13, spacing: 14, decay: 0.45, pattern: 21 },
  },
  levelsDb: [-0.7, -3.4, 2.3],
  evennessDb,
});
