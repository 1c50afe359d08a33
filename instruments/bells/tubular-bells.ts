import { bars } from "../bars/family.ts";

/** Brass tubes, struck at the cap. Modes 4, 5 and 6 lie near 2 : 3 : 4, and the ear supplies the key, an octave below them. No tube is quite round, so its modes come in pairs that beat. The modes follow FluidR3's. */
export const tubularBells = bars({
  id: "tubular-bells",
  name: "Tubular bells",
  family: "bells",
  range: [60, 77],
  modes: [
    [2, 1.1, 1, -9],
    [0.62, 0.9, 0.8, -18],
    [1.22, 0.8, 0.9, -14],
    [2.94, 0.6, 1, 0],
    [2.955, 0.7, 0.6, -3],
    [4.03, 0.65, 0.9, 2],
    [4.06, 0.5, 0.7, 0],
    [5.2, 0.35, 0.7, -2],
    [5.3, 0.45, 0.7, -1],
    [6.45, 0.3, 0.7, -7],
    [6.64, 0.33, 0.6, -9],
    [8.05, 0.24, 0.6, -7],
    [9.6, 0.2, 0.6, -9],
    [11.2, 0.17, 0.6, -9],
    [14.5, 0.14, 0.6, -5],
    [18, 0.11, 0.6, -3],
  ],
  decaySeconds: [6.5, 0.75],
  contactMs: [0.12, 0.8],
  mallet: 0.04,
  knock: [0.2, 1],
  width: 0.3,
  body: { lowest: 120, dense: { from: 400, share: 0.5, spacing: 10, decay: 1.2, pattern: 15 } },
  levelsDb: [-18.8, -15.8, -19.2],
});
