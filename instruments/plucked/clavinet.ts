import { plucked } from "./family.ts";

/** A rubber tip frets each string against an anvil, over a pickup, and yarn stills it when the key rises. */
export const clavinet = plucked({
  id: "clavinet",
  name: "Clavinet",
  range: [29, 88],
  pluckPosition: [0.06, 1.15],
  slip: [30, 0.75],
  dynamicRange: 26,
  decay: [5, 0.7],
  trebleDecay: [1.2, 0.9],
  crossover: [4000, 1.1],
  release: 0.05,
  stiffness: [0.00008, 1.4],
  bridgeImpedance: [900, 1],
  pluckAngle: 15,
  sideways: 0.5,
  pickup: 0.11,
  echoes: [0.0037, 0.0089],
  planes: 1,
  twang: [8, 0.7],
  knock: [0.03, 1],
  scrape: 0.1,
  thud: 0.05,
  brush: 0.03,
  body: { lowest: 90, highest: 5500, formants: [[1400, 0.8, 4]] },
  levels: [-8, -8, -8],
});
