import { plucked } from "./family.ts";

/** A mandolin: four pairs of steel strings under a pick. Its values are estimates, not fitted to a recording. */
export const mandolin = plucked({
  id: "mandolin",
  name: "Mandolin",
  range: [55, 88],
  openStrings: [55, 62, 69, 76],
  pluckPosition: [0.2, 1],
  slip: [35, 0.75],
  decay: [4, 0.6],
  trebleDecay: [0.45, 1.1],
  crossover: [4500, 1.2],
  release: 0.15,
  stiffness: [0.00012, 1.3],
  bridgeImpedance: [500, 1.2],
  pluckAngle: 40,
  sideways: 0.7,
  course: 2.4,
  body: {
    lowest: 330,
    highest: 9000,
    formants: [
      [1100, 1, 2],
      [3200, 0.8, 5],
    ],
    modes: [
      [210, 14, 4],
      [390, 16, 1],
      [470, 18, 0],
      [620, 22, -3],
      [790, 24, -3],
      [960, 26, -4],
      [1240, 28, -4],
      [1560, 30, -5],
    ],
  },
  levels: [-13.8, -12.6, -10.4],
});
