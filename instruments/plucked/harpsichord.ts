import { plucked } from "./family.ts";

/** One choir of a harpsichord, whose quills pluck alike at any touch. Its values are estimates, not fitted to a recording. */
export const harpsichord = plucked({
  id: "harpsichord",
  name: "Harpsichord",
  range: [29, 89],
  pluckPosition: [0.15, 1.3],
  slip: [16, 0.85],
  dynamicRange: 3,
  decay: [9, 0.65],
  trebleDecay: [1.1, 0.85],
  crossover: [5000, 1.2],
  release: 0.14,
  stiffness: [0.00003, 1.6],
  bridgeImpedance: [700, 1.4],
  pluckAngle: 30,
  sideways: 0.6,
  body: {
    lowest: 190,
    highest: 12000,
    formants: [
      [700, 0.8, 1],
      [3800, 0.5, 10],
    ],
    modes: [
      [78, 12, 0],
      [122, 14, -1],
      [171, 16, -2],
      [246, 18, -3],
      [333, 20, -4],
      [452, 22, -4],
      [610, 24, -5],
      [820, 26, -5],
    ],
  },
  levels: [-9.3, -16.8, -20.4],
});
