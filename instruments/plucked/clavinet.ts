import { plucked } from "./family.ts";

/** A rubber tip frets each string against an anvil, over a pickup, and yarn stills it when the key rises. */
export const clavinet = plucked({
  id: "clavinet",
  name: "Clavinet",
  range: [29, 88],
  pluckPosition: [0.06, 1.15],
  slipMicroseconds: [30, 0.75],
  dynamicRangeDb: 26,
  decaySeconds: [5, 0.7],
  trebleDecaySeconds: [1.2, 0.9],
  crossoverHz: [4000, 1.1],
  releaseSeconds: 0.05,
  stiffness: [0.00008, 1.4],
  bridgeImpedance: [900, 1],
  pluckDegrees: 15,
  sideways: 0.5,
  pickup: 0.11,
  echoSeconds: [0.0037, 0.0089],
  planeCents: 1,
  twangCents: [8, 0.7],
  knock: [0.03, 1],
  scrape: 0.1,
  thud: 0.05,
  brush: 0.03,
  body: { lowest: 90, highest: 5500, formants: [[1400, 0.8, 4]] },
  levelsDb: [-8, -8, -8],
});
