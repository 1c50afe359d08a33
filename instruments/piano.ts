import { hammered } from "./families/hammered.ts";

/** A grand piano. Fitted to the recordings credited in the README. */
export const piano = hammered({
  id: "piano",
  name: "Grand piano",
  range: [21, 108],
  firstBichord: 31,
  firstTrichord: 43,
  firstUndamped: 90,
  stiffness: [[21, 1.4e-4], [34, 5.8e-5], [42, 7e-5], [49, 1.15e-4], [59, 2.8e-4], [69, 6.9e-4], [79, 1.5e-3], [108, 1.6e-2]],
  stretch: [[21, -16], [33, -7], [48, -2.5], [69, 0], [81, 3.5], [93, 11], [108, 26]],
  strikePosition: [0.122, 0.122, 0.115, 0.09, 0.08],
  hammerMass: [0.558, 0.747, 0.698, 0.337, 0.108],
  softness: [1.1, 1.15, 0.862, 0.476, 0.13],
  promptDecay: [13.7, 8.94, 4.59, 1.38, 0.763],
  decay: [29.9, 20.7, 12.7, 3.62, 1.66],
  trebleDecay: [1.17, 1.11, 0.555, 0.528, 0.388],
  crossover: 5070,
  detuning: 0.919,
  release: [0.5, 0.35, 0.25, 0.2, 0.2],
  knock: 0.06,
  soundboard: {
    lowest: 95.6,
    highest: 5490,
    formants: [[250, 0.9, -0.48], [810, 1, -0.887], [2440, 0.5, 6.9]],
    modes: [[88, 12, -4], [131, 14, -5], [187, 16, -6], [243, 18, -7], [322, 20, -7], [405, 22, -8], [530, 24, -8], [680, 26, -8]],
  },
  levels: [-7.3, -10.8, -12.6, -12.6, -10.6],
});
