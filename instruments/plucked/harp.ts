import { plucked } from "./family.ts";

/** A concert harp, whose strings ring on for a while after they are let go. Fitted to the recordings credited in the README. */
export const harp = plucked({
  id: "harp",
  name: "Harp",
  range: [24, 103],
  pluckPosition: [0.378, 0.996],
  slip: [81.9, 0.749],
  decay: [8.41, 0.514],
  trebleDecay: [0.176, 1.6],
  crossover: [4530, 0.984],
  release: 3,
  stiffness: [0.00025, 1.25],
  dispersionSections: 4,
  bridgeImpedance: [85.3, 1.75],
  pluckAngle: 39.5,
  sideways: 0.604,
  body: {
    lowest: 145,
    highest: 9390,
    formants: [
      [286, 1, 6],
      [745, 1, -0.57],
      [2480, 0.8, 4.3],
    ],
    modes: [
      [134, 14, -3],
      [168, 14, 0],
      [224, 16, -3],
      [290, 18, -4],
      [370, 20, -5],
      [460, 22, -5],
      [575, 24, -6],
      [710, 26, -6],
    ],
  },
  levels: [-0.949, -11.1, -4.7],
});
