import { plucked } from "./family.ts";

/** A four-string electric bass, played with the fingers. Fitted to the recordings credited in the README. */
export const bass = plucked({
  id: "bass",
  name: "Electric bass",
  range: [28, 67],
  openStrings: [28, 33, 38, 43],
  slapsFrom: 0.85,
  pluckPosition: [0.12, 1.06],
  slipMicroseconds: [119, 0.7],
  decaySeconds: [22, 1],
  trebleDecaySeconds: [0.496, 0.923],
  crossoverHz: [3710, 1.27],
  releaseSeconds: 0.15,
  stiffness: [0.00015, 1.15],
  dispersionSections: 4,
  bridgeImpedance: [690, 1.2],
  pluckDegrees: 35,
  sideways: 1.14,
  pickup: 0.0784,
  echoSeconds: [0.0071, 0.0173],
  planeCents: 1.5,
  twangCents: [10, 0.7],
  knock: [0.01, 0.997],
  scrape: 0.26,
  thud: 0.14,
  sympathetic: {
    keys: [28, 33, 38, 43],
    decay: 4,
    coupling: 0.9,
  },
  body: {
    lowest: 58.6,
    highest: 2980,
    formants: [
      [337, 0.8, 0.7],
      [750, 1, 9.1],
      [1580, 1.2, -9.29],
    ],
    dense: { from: 400, share: 0.08, spacing: 24, decay: 0.22, pattern: 28 },
  },
  levelsDb: [-7.1, -8.1, -16.3],
});
