import { plucked } from "./family.ts";

/** A solid-body guitar through a clean amplifier. Its pickup's coil and cable resonate at 2.7 kHz. Fitted to the recordings credited in the README. */
export const guitarElectric = plucked({
  id: "guitar-electric",
  name: "Electric guitar",
  range: [40, 86],
  openStrings: [40, 45, 50, 55, 59, 64],
  slapsFrom: 0.85,
  pluckPosition: [0.14, 1.02],
  slipMicroseconds: [50, 0.56],
  decaySeconds: [11.4, 1],
  trebleDecaySeconds: [2, 1.3],
  crossoverHz: [1830, 1.25],
  releaseSeconds: 0.12,
  stiffness: [0.00004, 0.9],
  bridgeImpedance: [560, 0.7],
  pluckDegrees: 35,
  sideways: 2.2,
  pickup: 0.0802,
  echoSeconds: [0.0047, 0.0113],
  planeCents: 1.8,
  twangCents: [17, 0.7],
  knock: [0.015, 0.996],
  scrape: 0.5,
  thud: 0.08,
  sympathetic: { keys: [40, 45, 50, 55, 59, 64], decay: 3, coupling: 0.9 },
  pickupWidth: 0.028,
  body: {
    lowest: 94.3,
    highest: 2600,
    formants: [
      [405, 0.8, 2],
      [2700, 1.5, 2],
    ],
    dense: { from: 500, share: 0.05, spacing: 30, decay: 0.4, pattern: 6 },
  },
  levelsDb: [-6.5, -5.2, -7.8],
});
