import { amplified } from "./family.ts";

/** A four-string electric bass, played with the fingers. Fitted to the recordings credited in the README. */
export const bass = amplified({
  id: "bass",
  name: "Electric bass",
  range: [28, 67],
  openStrings: [28, 33, 38, 43],
  pluckPosition: [0.121, 1.04],
  slip: [104, 0.772],
  decay: [15.8, 0.975],
  trebleDecay: [0.568, 0.867],
  crossover: [2720, 1.23],
  release: 0.15,
  stiffness: [0.00015, 1.15],
  dispersionSections: 4,
  bridgeImpedance: [1040, 0.963],
  pluckAngle: 35,
  sideways: 0.4,
  pickup: 0.0788,
  body: {
    lowest: 61.1,
    highest: 4960,
    formants: [
      [337, 0.8, -1],
      [750, 1, 8],
      [1580, 1.2, -7],
    ],
  },
  levels: [-6.8, -10.4, -15.8],
});
