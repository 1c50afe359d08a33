import { plucked } from "./family.ts";

/** A four-string electric bass, played with the fingers. Fitted to the recordings credited in the README. */
export const bass = plucked({
  id: "bass",
  name: "Electric bass",
  range: [28, 67],
  openStrings: [28, 33, 38, 43],
  pluckPosition: [0.121, 1.04],
  slip: [124, 0.686],
  decay: [24.3, 0.982],
  trebleDecay: [0.514, 0.897],
  crossover: [3880, 1.23],
  release: 0.15,
  stiffness: [0.00015, 1.15],
  dispersionSections: 4,
  bridgeImpedance: [676, 1.16],
  pluckAngle: 35,
  sideways: 1.14,
  pickup: 0.0788,
  echoes: [0.0071, 0.0173],
  planes: 1.5,
  twang: [10, 0.7],
  knock: [0.01, 0.997],
  scrape: 0.3,
  thud: 0.14,
  sympathetic: {
    keys: [28, 33, 38, 43],
    decay: 4,
    coupling: 0.9,
  },
  body: {
    lowest: 56.5,
    highest: 3240,
    formants: [
      [337, 0.8, 2.06],
      [750, 1, 6.44],
      [1580, 1.2, -9.29],
    ],
    dense: { from: 400, share: 0.08, spacing: 24, decay: 0.22, pattern: 4 },
  },
  levels: [-7.5, -8.4, -16.6],
});
