import { fluteInstrument } from "./family.ts";
import pull from "./tuning/recorder.json" with { type: "json" };

/** An alto recorder, whose windway holds the jet steady. */
export const recorder = fluteInstrument({
  id: "recorder",
  name: "Recorder",
  range: [65, 91],
  jetGain: [0.62, 0.62, 0.65],
  softGain: 0.75,
  offset: [0.3, 0.26, 0.2],
  cutoff: [1700, 3000, 5500],
  wall: 0.76,
  mouthHeard: [0.05, 0.05, 0.05],
  reach: 0.7,
  noise: [0.05, 0.06, 0.08],
  eddies: 2500,
  attackNoise: 9,
  body: { lowest: 280, highest: 4500, dense: { from: 2500, share: 0.45, spacing: 30, decay: 0.15, pattern: 21 } },
  vibrato: 0,
  habits: { attack: 0.008, wander: 1.3, swell: 0.05, pulse: 0.015 },
  growth: 8,
  levels: [-10, -10, -10],
  tilt: 14,
  pull,
});
