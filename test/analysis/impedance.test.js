import { expect, test } from "vitest";
import { inputImpedance } from "windwire/core";
import { cone } from "windwire/model";
import { cents, decibels } from "../support/sound.js";

const SPEED = 345;
const add = ([a, b], [c, d]) => [a + c, b + d];
const mul = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const div = (x, [c, d]) => mul(x, [c / (c * c + d * d), -d / (c * c + d * d)]);
const surge = (radius) => [(1.196 * SPEED) / (Math.PI * radius ** 2), 0];

/** |Z| of cylinders in a row, each with a lossy wave number, carried from the open end to the mouth by its transfer matrix. */
function transferMatrix(sections, frequency) {
  const k = (2 * Math.PI * frequency) / SPEED;
  const end = sections.at(-1).radius;
  const radiating = mul(surge(end), [(k * end) ** 2 / 4, 0.6133 * k * end]);
  const atMouth = sections.reduceRight((beyond, { length, radius, hole }) => {
    const inHole = hole && mul(surge(hole.radius), [(k * hole.radius) ** 2 / 4, k * (hole.height + 1.5 * hole.radius)]);
    const load = hole ? div(mul(beyond, inHole), add(beyond, inHole)) : beyond;
    const loss = ((3e-5 * Math.sqrt(frequency)) / radius) * length;
    const turn = k * length + loss;
    const cosh = [Math.cosh(loss) * Math.cos(turn), Math.sinh(loss) * Math.sin(turn)];
    const sinh = [Math.sinh(loss) * Math.cos(turn), Math.cosh(loss) * Math.sin(turn)];
    return div(add(mul(cosh, load), mul(sinh, surge(radius))), add(div(mul(sinh, load), surge(radius)), cosh));
  }, radiating);
  return Math.hypot(...atMouth);
}

const slices = (count, length, radiusAt) =>
  Array.from({ length: count }, (_, i) => ({ length: length / count, radius: radiusAt((i + 0.5) / count) }));
const CYLINDER = [{ length: 0.6, radius: 0.0075 }];
const STEPPED = [
  { length: 0.31, radius: 0.006 },
  { length: 0.22, radius: 0.011 },
  { length: 0.17, radius: 0.008 },
];
const HOLED = [
  { length: 0.5, radius: 0.0075, hole: { radius: 0.004, height: 0.003, opening: 1 } },
  { length: 0.13, radius: 0.0075 },
];

test.each([
  ["a cylinder", CYLINDER, CYLINDER],
  ["a stepped bore", STEPPED, STEPPED],
  [
    "a cone",
    () => cone({ length: 0.9, radius: 0.006, endRadius: 0.024 }).port,
    slices(300, 0.9, (x) => 0.006 + 0.018 * x),
  ],
])("the first five impedance peaks of %s are within 5 cents and 2 dB of its transfer matrix", (_, bore, sections) => {
  expectPeaks(bore, sections, 5);
});

test("so are the first three of a bore with an open hole", () => expectPeaks(HOLED, HOLED, 3));

function expectPeaks(bore, sections, count) {
  const curve = Array.from({ length: 2600 }, (_, i) => 50 * 2 ** (i / 480)).map((frequency) =>
    transferMatrix(sections, frequency),
  );
  const expected = [...curve.keys()].filter((i) => curve[i] > curve[i - 1] && curve[i] > curve[i + 1]).slice(0, count);
  expect(expected).toHaveLength(count);
  for (const sampleRate of [44100, 96000]) {
    const { peaks } = inputImpedance(bore, { sampleRate });
    expected.forEach((i, n) => {
      const top = i + (curve[i - 1] - curve[i + 1]) / (2 * (curve[i - 1] - 2 * curve[i] + curve[i + 1]));
      expect(Math.abs(cents(peaks[n].frequency, 50 * 2 ** (top / 480))), `peak ${n + 1}`).toBeLessThan(5);
      expect(Math.abs(decibels(peaks[n].magnitude / curve[i])), `peak ${n + 1}`).toBeLessThan(2);
    });
  }
}

test("a bore with no sections, or a radius that is not one, is refused", () => {
  expect(() => inputImpedance([])).toThrow(/sections must be a whole number from 1/);
  expect(() => inputImpedance([{ length: 0.5, radius: -1 }])).toThrow(/a radius must be a number from/);
});
