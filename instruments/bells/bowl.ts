import { bars } from "../bars/family.ts";

/** A bronze bowl, struck or rubbed round its rim. It is not quite round, so each mode is a slowly beating pair. */
export const bowl = bars({
  id: "bowl",
  name: "Singing bowl",
  family: "bells",
  range: [48, 84],
  modes: [
    [0.9996, 1, 1, 0],
    [1.0032, 0.9, 0.55, -4],
    [2.796, 0.6, 0.7, 0],
    [2.805, 0.55, 0.55, 0],
    [5.193, 0.35, 0.6, 0],
    [5.208, 0.3, 0.5, 0],
    [8.19, 0.2, 0.5, 0],
    [8.212, 0.18, 0.4, 0],
  ],
  decaySeconds: [22, 0.65],
  contactMs: [0.6, 0.6],
  mallet: 0.05,
  knock: [0.03, 1],
  friction: { name: "rubbed", growth: 6 },
  width: 0.3,
  body: { lowest: 70, dense: { from: 900, share: 0.12, spacing: 40, decay: 0.12, pattern: 31 } },
  levelsDb: [-16, -16, -16],
});
