import { plucked } from "./family.ts";

/** A steel-string acoustic guitar. Fitted to the recordings credited in the README. */
export const guitarSteel = plucked({
  id: "guitar-steel",
  name: "Steel-string guitar",
  range: [40, 83],
  openStrings: [40, 45, 50, 55, 59, 64],
  pluckPosition: [0.26, 1.01],
  slip: [63.1, 0.796],
  decay: [6.61, 0.546],
  trebleDecay: [0.588, 2],
  crossover: [3270, 0.886],
  release: 0.18,
  stiffness: [0.00009, 1.5],
  bridgeImpedance: [265, 0.5],
  pluckAngle: 44.6,
  sideways: 1,
  body: {
    lowest: 250,
    highest: 7540,
    formants: [
      [444, 1.5, -2.31],
      [751, 1, -9.74],
      [3690, 0.8, 4.55],
    ],
    modes: [
      [102, 14, 9.13],
      [198, 12, 15],
      [252, 18, -3],
      [385, 22, -4],
      [440, 24, -3],
      [560, 26, -4],
      [660, 28, -4],
      [790, 30, -4],
    ],
  },
  levels: [-7.37, -8.92, -3.11],
});
