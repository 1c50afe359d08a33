import { bars } from "./family.ts";

/** Clamped tines under rubber hammers, each before a pickup whose curved field gives the harmonics. */
export const electricPiano = bars({
  id: "electric-piano",
  name: "Electric piano",
  family: "bars",
  range: [28, 100],
  modes: [
    [1, 1, 1, 0],
    [6.267, 0.1, 0.5, 0],
    [17.55, 0.04, 0.4, 4],
  ],
  decay: [9, 0.6],
  release: 0.16,
  contact: [0.7, 0.58],
  mallet: 0.1,
  knock: [0.03, 1.4],
  swing: [0.95, 0.68],
  width: 0.15,
  body: { lowest: 45, highest: 7500, modes: [[150, 3, -20]] },
  levels: [-10, -10, -10],
});
