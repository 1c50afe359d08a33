import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/cor-anglais.json" with { type: "json" };
import { reedInstrument } from "./family.ts";
import pull from "./tuning/cor-anglais.json" with { type: "json" };

/** A cor anglais, at sounding pitch. Fitted to the recordings credited in the README. */
export const corAnglais = reedInstrument({
  id: "cor-anglais",
  name: "Cor anglais",
  range: [52, 81],
  registers: [[66, 2]],
  apex: [0.162, 0.208, 0.35],
  pressure: [0.54, 0.579],
  opening: [0.893, 0.644, 0.909],
  accent: 0.45,
  reedHz: [1330, 2030, 3800],
  reedQ: 0.615,
  softLip: [0.33, 0.62],
  lowestHarmonic: 3,
  curl: [0.33, 0.2],
  cutoffHz: [1400, 1450, 2400],
  wall: 0.974,
  noise: [0.0302, 0.0523, 0.0467],
  eddiesHz: 1500,
  attackNoise: 8,
  tipHz: 1300,
  body: {
    lowest: 283,
    highest: 12000,
    formants: [
      [428, 1.8, -7.7],
      [910, 2.5, 10],
      [1580, 2.5, -8.1],
      [6020, 0.6, 5.9],
    ],
    width: SOLO_WIDTH,
    dense: { from: 600, share: 0.45, spacing: 30, decay: 0.14, pattern: 13 },
  },
  vibratoCents: 6,
  habits: { attack: 0.012, wander: 0.35, swell: 0.04, pulse: 0.005 },
  growthDb: 9,
  levelsDb: [-4.3, -5.6, -5.4, -2.9, -7.6],
  evennessDb,
  pull,
});
