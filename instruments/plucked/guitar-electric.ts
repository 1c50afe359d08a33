import { plucked } from "./family.ts";

/** A solid-body guitar through a clean amplifier. Fitted to the recordings credited in the README. */
export const guitarElectric = plucked({
  id: "guitar-electric",
  name: "Electric guitar",
  range: [40, 86],
  openStrings: [40, 45, 50, 55, 59, 64],
  pluckPosition: [0.166, 1.03],
  slip: [55, 0.6],
  decay: [12.5, 0.991],
  trebleDecay: [0.916, 1.21],
  crossover: [1450, 1.29],
  release: 0.12,
  stiffness: [0.00016, 1.1],
  bridgeImpedance: [650, 0.7],
  pluckAngle: 35,
  sideways: 1.6,
  pickup: 0.0781,
  echoes: [0.0047, 0.0113],
  planes: 2.6,
  twang: [13, 0.65],
  knock: [0.015, 0.996],
  scrape: 0.5,
  thud: 0.03,
  sympathetic: {
    keys: [40, 45, 50, 55, 59, 64],
    decay: 3,
    coupling: 1.2,
  },
  body: {
    lowest: 85.9,
    highest: 2200,
    formants: [
      [405, 0.8, 5.46],
      [1230, 1, -4.44],
      [2750, 1.2, -7.83],
    ],
    dense: { from: 500, share: 0.138, spacing: 30, decay: 0.4, pattern: 6 },
  },
  levels: [-8, -5.4, -4.3],
});
