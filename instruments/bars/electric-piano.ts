import { bars } from "./family.ts";

/** Clamped tines under rubber hammers, each before a pickup whose curved field gives the harmonics. */
export const electricPiano = bars({
  id: "electric-piano",
  name: "Electric piano",
  family: "bars",
  range: [28, 100],
  modes: [
    [1, 1, 1, 0],
    [6.267, 0.07, 0.5, -5],
    [17.55, 0.04, 0.4, 4],
  ],
  decaySeconds: [8.6, 0.58],
  releaseSeconds: 0.16,
  contactMs: [1.1, 0.6],
  mallet: 0.1,
  knock: [0.03, 1.4],
  swing: [1.5, 0.55],
  width: 0.15,
  body: { lowest: 45, highest: 7500, modes: [[150, 3, -20]] },
  levelsDb: [-8.3, -8.7, -6.7],
});
