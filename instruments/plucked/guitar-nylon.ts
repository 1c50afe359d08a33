import { plucked } from "./family.ts";

/** A classical guitar, plucked with the nail. Fitted to the recordings credited in the README. */
export const guitarNylon = plucked({
  id: "guitar-nylon",
  name: "Classical guitar",
  range: [40, 83],
  openStrings: [40, 45, 50, 55, 59, 64],
  pluckPosition: [0.183, 0.986],
  slip: [39.8, 0.528],
  decay: [6.26, 0.578],
  trebleDecay: [0.743, 1.52],
  crossover: [3630, 0.917],
  release: 0.15,
  stiffness: [0.00005, 1.4],
  bridgeImpedance: [202, 0.603],
  pluckAngle: 44,
  sideways: 0.301,
  body: {
    lowest: 190,
    highest: 8190,
    formants: [
      [417, 1.2, 4.7],
      [1120, 1, 1],
      [2300, 0.8, 4.5],
    ],
    modes: [
      [98, 14, 8.7],
      [205, 12, 11],
      [245, 18, -3],
      [410, 22, -3],
      [490, 24, -4],
      [590, 26, -4],
      [720, 28, -5],
      [880, 30, -5],
    ],
  },
  levels: [-5.9, -11.6, -3.9],
});
