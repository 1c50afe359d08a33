import { bars } from "./family.ts";

/** Aluminium bars, undercut to 1 : 4 : 10, with a damper pedal, and a motor that opens and shuts their tubes. */
export const vibraphone = bars({
  id: "vibraphone",
  name: "Vibraphone",
  family: "bars",
  range: [53, 89],
  modes: [
    [1, 1, 1, -9],
    [4, 0.22, 0.6, -2],
    [10.05, 0.06, 0.5, 2],
    [17.8, 0.02, 0.4, 0],
  ],
  decaySeconds: [7, 0.65],
  releaseSeconds: 0.25,
  contactMs: [0.46, 0.62],
  mallet: 0.1,
  knock: [0.06, 1.2],
  tube: 0.7,
  motorHz: 5,
  friction: { name: "bow", growth: 16 },
  width: 0.4,
  body: { lowest: 90, dense: { from: 1800, share: 0.1, spacing: 30, decay: 0.2, pattern: 7 } },
  levelsDb: [-13, -13, -13],
});
