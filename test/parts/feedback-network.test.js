import { expect, test } from "vitest";
import { body, circulant, delay, feedbackDelayNetwork, hadamard, householder, resonance } from "windwire/model";
import { seeded, whiteNoise } from "../support/random.js";
import {
  difference,
  during,
  energy,
  filter,
  impulse,
  peak,
  RATE,
  response,
  reverberationTime,
} from "../support/sound.js";

const DELAYS = [149, 211, 263, 293];
const MATRICES = [
  ["Householder", householder],
  ["Hadamard", hadamard],
  ["circulant", circulant],
];

test("a network with two inputs and two outputs is Cᵀ D (I - A D)⁻¹ B", () => {
  const [matrix, delays] = [
    [
      [0.3, -0.5, 0.1],
      [0.6, 0.2, 0],
      [-0.1, 0.4, 0.7],
    ],
    [5, 37, 64],
  ];
  const [inputGains, outputGains] = [
    [
      [1, 0.2],
      [-0.5, 0],
      [0.3, 0.9],
    ],
    [
      [0.4, 1],
      [0.7, -0.2],
      [-1, 0.5],
    ],
  ];
  const noise = whiteNoise(1500);
  const heard = filter(
    (x) => feedbackDelayNetwork([x, delay(x, 9)], { delays, matrix, inputGains, outputGains }),
    noise,
  );
  const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
  const [entered, expected] = [[], [[], []]];
  noise.forEach((x, n) => {
    const leaving = delays.map((length, line) => entered[n - length]?.[line] ?? 0);
    entered.push(matrix.map((row, line) => dot(row, leaving) + dot(inputGains[line], [x, noise[n - 9] ?? 0])));
    expected.forEach((output, side) =>
      output.push(
        dot(
          leaving,
          outputGains.map((row) => row[side]),
        ),
      ),
    );
  });
  for (const side of [0, 1]) expect(difference(heard[side], expected[side])).toBeLessThan(2e-6);
});

test.each(MATRICES)("a %s matrix is orthogonal, and a network round it loses nothing", (name, make) => {
  for (const size of name === "Hadamard" ? [1, 2, 16] : [1, 2, 5, 16]) {
    make(size).forEach((a, i, rows) =>
      rows.forEach((b, j) => expect(a.reduce((total, v, k) => total + v * b[k], 0)).toBeCloseTo(Number(i === j), 12)),
    );
  }
  // What a line holds is what it gives out over its own length. The impulse put a unit of energy into each.
  const held = DELAYS.map((length, line) => {
    const [heard] = filter(
      (x) => feedbackDelayNetwork([x], { delays: DELAYS, matrix: make(4) })[line],
      impulse(RATE + length),
    );
    return energy(heard.subarray(RATE));
  });
  expect(held.reduce((a, b) => a + b)).toBeCloseTo(4, 3);
});

test("a line of M samples has the gain 10^(-3 M T / t60)", () => {
  const [heard] = filter((x) => feedbackDelayNetwork([x], { delays: [480], matrix: [[1]], decay: 0.5 }), impulse(1000));
  expect(heard[480]).toBeCloseTo(10 ** ((-3 * 480) / RATE / 0.5), 6);
});

test("each band decays in its own time", () => {
  const decay = { times: [2, 1, 0.6], crossovers: [250, 8000] };
  [
    [40, 2],
    [1400, 1],
    [21000, 0.6],
  ].forEach(([frequency, time]) => {
    const band = (sound) => [0, 1, 2, 3].reduce((passed) => resonance(passed, frequency, 2).band, sound);
    const [heard] = filter(
      (x) => band(feedbackDelayNetwork([x], { delays: [1009, 1361, 1789, 2203], matrix: hadamard(4), decay })[0]),
      impulse(3 * RATE),
    );
    expect(Math.abs(reverberationTime(heard) / time - 1), `${frequency} Hz`).toBeLessThan(0.1);
  });
});

test("no choice of band decay times makes a network grow", () => {
  const random = seeded(5);
  for (let trial = 0; trial < 30; trial++) {
    const times = Array.from({ length: 4 }, () => random.pick([0.005, 0.03, 0.3, 30]));
    const crossovers = Array.from({ length: 3 }, () => 100 * 2 ** random.between(0, 7)).toSorted((a, b) => a - b);
    const [heard] = filter(
      (x) => feedbackDelayNetwork([x], { delays: [499], matrix: [[1]], decay: { times, crossovers } }),
      impulse(2 * RATE),
    );
    expect(peak(during(heard, 1.5, 2)), `${times} at ${crossovers}`).toBeLessThanOrEqual(
      peak(during(heard, 0.5, 1)) + 1e-12,
    );
  }
});

test("a matrix whose spectral norm is over 1 is refused, with the norm", () => {
  const build = (x) =>
    feedbackDelayNetwork([x], {
      delays: [7, 11],
      matrix: [
        [0.8, 0.8],
        [0.8, -0.8],
      ],
      name: "hall",
    });
  expect(() => filter(build, impulse(8))).toThrow(
    /"hall" could be unstable: its matrix has a spectral norm of 1.13137/,
  );
});

test("a dense body keeps the power, differs between the ears, and rings alike at any sample rate", () => {
  const dense = { from: 20, share: 0.8, spacing: 30, decay: 0.15 };
  const [usual, slower] = [48000, 44100].map((rate) => filter((force) => body(force, { dense }), impulse(rate), rate));
  const middle = ([left, right]) => left.map((sample, n) => (sample + right[n]) / 2);
  const frequencies = Array.from({ length: 200 }, (_, i) => 500 + 7.3 * i);
  const gains = (sound, rate) => frequencies.map((frequency) => response(sound, frequency, rate).gain);
  const [here, there, left] = [gains(middle(usual), 48000), gains(middle(slower), 44100), gains(usual[0], 48000)];
  const apart = (a, b) => Math.sqrt(a.reduce((sum, gain, i) => sum + (gain - b[i]) ** 2, 0) / a.length);
  expect(
    apart(
      here,
      here.map(() => 0),
    ),
  ).toBeCloseTo(1, 0.7);
  expect(Math.max(...here) / Math.min(...here)).toBeGreaterThan(10);
  expect(apart(here, there)).toBeLessThan(0.02);
  expect(apart(here, left)).toBeGreaterThan(0.2);
});
