import { amplified } from "./family.ts";

/** A solid-body guitar through a clean amplifier. Fitted to the recordings credited in the README. */
export const guitarElectric = amplified({
  id: "guitar-electric",
  name: "Electric guitar",
  range: [40, 86],
  openStrings: [40, 45, 50, 55, 59, 64],
  pluckPosition: [0.166, 1.03],
  slip: [60.4, 0.627],
  decay: [8.7, 0.95],
  trebleDecay: [0.743, 1.11],
  crossover: [1760, 1.29],
  release: 0.12,
  stiffness: [0.00016, 1.1],
  bridgeImpedance: [1370, 0.6],
  pluckAngle: 35,
  sideways: 0.4,
  pickup: 0.0781,
  body: {
    lowest: 96.1,
    highest: 3030,
    formants: [
      [405, 0.8, 1.5],
      [1230, 1, -2.8],
      [2750, 1.2, -1.1],
    ],
  },
  levels: [-6.7, -7.7, -8.8],
});
