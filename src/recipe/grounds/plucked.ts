/** An electric guitar with stiff strings, and a pickup that does not resonate. */
const GUITAR_ELECTRIC = {
  range: [40, 86],
  openStrings: [40, 45, 50, 55, 59, 64],
  pluckPosition: [0.162, 1.02],
  slip: [50, 0.56],
  decay: [11.4, 1],
  trebleDecay: [0.955, 1.44],
  crossover: [1830, 1.25],
  release: 0.12,
  stiffness: [0.00016, 1.1],
  bridgeImpedance: [560, 0.7],
  pluckAngle: 35,
  sideways: 1.6,
  pickup: 0.0802,
  echoes: [0.0047, 0.0113],
  planes: 2.6,
  twang: [13, 0.65],
  knock: [0.015, 0.996],
  scrape: 0.36,
  thud: 0.03,
  sympathetic: {
    keys: [40, 45, 50, 55, 59, 64],
    decay: 3,
    coupling: 1.2,
  },
  body: {
    lowest: 94.3,
    highest: 2060,
    formants: [
      [405, 0.8, 4],
      [1230, 1, -0.84],
      [2750, 1.2, -3.3],
    ],
    dense: { from: 500, share: 0.138, spacing: 30, decay: 0.4, pattern: 6 },
  },
  levels: [-7.4, -5.8, -6.5],
};

export const PLUCKED = { "guitar-electric": GUITAR_ELECTRIC };
