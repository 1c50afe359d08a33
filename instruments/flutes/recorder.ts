import { SOLO_WIDTH } from "../sustained.ts";
import evennessDb from "./evenness/recorder.json" with { type: "json" };
import { fluteInstrument } from "./family.ts";
import pull from "./tuning/recorder.json" with { type: "json" };

/** An alto recorder, whose windway holds the jet steady. */
export const recorder = fluteInstrument({
  id: "recorder",
  name: "Recorder",
  range: [65, 91],
  registers: [
    [81, 2],
    [87, 3],
  ],
  jetGain: [0.53, 0.565, 0.57],
  softGain: 0.77,
  offset: [0.4, 0.42, 0.3],
  cutoffHz: [1700, 3000, 5500],
  wall: 0.76,
  mouthHeard: [0.05, 0.05, 0.05],
  reachHarmonic: 1.2,
  noise: [0.17, 0.17, 0.19],
  eddiesHz: 2500,
  attackNoise: 4,
  body: {
    lowest: 280,
    highest: 4500,
    width: SOLO_WIDTH,
    dense: { from: 2500, share: 0.45, spacing: 30, decay: 0.15, pattern: 26 },
  },
  vibratoCents: 5,
  habits: { attack: 0.008, wander: 1.3, swell: 0.05, pulse: 0.015 },
  growthDb: 5,
  levelsDb: [-10.2, -12.7, -12.5, -12.3, -13.6],
  evennessDb,
  pull,
});
