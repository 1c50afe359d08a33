import cello from "./tuning/cello.json" with { type: "json" };
import contrabass from "./tuning/contrabass.json" with { type: "json" };
import viola from "./tuning/viola.json" with { type: "json" };
import violin from "./tuning/violin.json" with { type: "json" };

type Measurements = Readonly<Record<string, unknown>>;

/** One note tells nothing of the other strings, or of the rosin, so the strings are alike and the friction is the simplest. */
function plainBow(keys: readonly number[]): Measurements {
  return {
    strings: keys.map((key) => [key, 1, 1]),
    sympathy: 0,
    evenness: [0],
    hair: { gentlest: 2.2, nearer: 0, sharpening: 0.65 },
  };
}

/** What differs from the built-in strings. */
export const BOWED = {
  violin: {
    ...plainBow([55, 62, 69, 76]),
    bowForce: [0.237, 0.601],
    rounding: [2500, 4340, 7090],
    noise: [0.6, 1.2, 1.5],
    attackNoise: 3.8,
    habits: { attack: 0.02, wander: 1.2, swell: 0.115 },
    levels: [-8.6, -7.9, -4.1],
    body: {
      lowest: 400,
      highest: 4970,
      formants: [
        [840, 1.4, -4.5],
        [1700, 1.4, -8.5],
        [2720, 0.709, 0],
      ],
      dense: { from: 850, share: 0.76, spacing: 30, decay: 0.16, pattern: 398 },
    },
    pull: violin,
  },
  viola: {
    ...plainBow([48, 55, 62, 69]),
    bowForce: [0.3, 0.56],
    rounding: [2890, 3570, 5400],
    noise: [0.4, 0.8, 1.4],
    attackNoise: 2.3,
    habits: { attack: 0.02, wander: 1.3, swell: 0.12 },
    levels: [-7.2, -11.6, -8.8],
    body: {
      lowest: 290,
      highest: 4500,
      formants: [
        [650, 1.4, -5],
        [1400, 1.4, -5],
        [2200, 0.8, 2],
      ],
      dense: { from: 570, share: 0.8, spacing: 26, decay: 0.18, pattern: 277 },
    },
    pull: viola,
  },
  cello: {
    ...plainBow([36, 43, 50, 57]),
    bowForce: [0.326, 0.658],
    rounding: [900, 1430, 5000],
    noise: [0.4, 0.8, 0.8],
    attackNoise: 2.2,
    habits: { attack: 0.018, wander: 0.35, swell: 0.1 },
    levels: [-7, -11.3, -3],
    body: {
      lowest: 148,
      highest: 2350,
      formants: [
        [520, 1.4, -4.9],
        [615, 1.4, -8.5],
        [1620, 0.906, -2],
      ],
      dense: { from: 380, share: 0.8, spacing: 16, decay: 0.25, pattern: 306 },
    },
    pull: cello,
  },
  contrabass: {
    ...plainBow([28, 33, 38, 43]),
    bowForce: [0.331, 0.578],
    rounding: [384, 912, 2400],
    noise: [1.4, 2.8, 2.8],
    attackNoise: 2.2,
    habits: { attack: 0.012, wander: 0.8, swell: 0.075 },
    levels: [-11.9, -12.3, -4.4],
    body: {
      lowest: 52.9,
      highest: 2000,
      formants: [
        [338, 1.4, -5.1],
        [656, 1.4, -6.4],
        [2150, 0.601, -6],
      ],
      dense: { from: 220, share: 0.65, spacing: 12, decay: 0.3, pattern: 79 },
    },
    pull: contrabass,
  },
};
