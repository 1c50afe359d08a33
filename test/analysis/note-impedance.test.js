import { expect, test } from "vitest";
import { exciterCurve, inputImpedance, instrumentFrom, instruments, readBore, windFrom } from "windwire/core";
import { defineInstrument, gain, reed, rigidEnd, waveguide } from "windwire/model";
import { sampled } from "../support/effort.js";
import { hertz } from "../support/sound.js";

const ratiosOf = (instrument, key, params) =>
  inputImpedance(instrument, { key, params }).peaks.map(({ frequency }) => frequency / hertz(key));
const near = (ratios, tolerance) =>
  ratios.map((ratio) => expect.toSatisfy((found) => Math.abs(found / ratio - 1) < tolerance));
const heightAt = ({ peaks }, frequency) =>
  Math.max(
    1e-9,
    ...peaks.filter((peak) => Math.abs(peak.frequency / frequency - 1) < 0.02).map(({ magnitude }) => magnitude),
  );
const PLAYED = ["plucked", "bowed", "reed", "flute", "brass", "organ"];

test.each(
  sampled(
    Object.values(instruments).filter(({ family, id }) => PLAYED.includes(family) || id === "piano"),
    3,
  ),
)("$id has a resonance at its note", (instrument) => {
  const key = Math.round((instrument.range[0] + instrument.range[1]) / 2);
  expect(ratiosOf(instrument, key)).toEqual(expect.arrayContaining(near([1], 0.05)));
});

test("a clarinet has the odd resonances, and a cone the whole series", () => {
  expect(ratiosOf(instruments.clarinet, 55).slice(0, 3)).toEqual(near([1, 3, 5], 0.03));
  expect(ratiosOf(instruments.saxophone, 55).slice(0, 3)).toEqual(near([1, 2, 3], 0.04));
});

test("a brass note lies on an upper resonance", () => {
  const impedance = inputImpedance(instruments.trumpet, { key: 70 });
  expect(impedance.peaks.filter(({ frequency }) => frequency < 0.9 * hertz(70)).length).toBeGreaterThan(2);
  const nearest = impedance.peaks.reduce((a, b) =>
    Math.abs(b.frequency - hertz(70)) < Math.abs(a.frequency - hertz(70)) ? b : a,
  );
  expect(Math.abs(Math.log2(nearest.frequency / hertz(70)))).toBeLessThan(1 / 12);
  expect(nearest.magnitude).toBeGreaterThan(3 * impedance.characteristic);
});

test("a string gives its admittance, which lacks the partials that have a node under the pick", () => {
  const admittance = inputImpedance(instruments.string, { key: 48, params: { position: 0.25, stiffness: 0 } });
  const [third, fourth, fifth] = [3, 4, 5].map((k) => heightAt(admittance, k * hertz(48)));
  expect([admittance.quantity, fourth < Math.min(third, fifth) / 30]).toEqual(["admittance", true]);
  expect(admittance.characteristic).toBeCloseTo(1 / (2 * Math.sqrt(70 * 0.001)), 3);
});

test("the knobs move it, and so does the choice of exciter", () => {
  expect(ratiosOf(instruments.string, 48, { tension: 280 })[0]).toBeCloseTo(2, 1);
  const [blown, edged] = ["reed", "jet"].map((exciter) => ratiosOf(instruments.tube, 60, { exciter })[0]);
  expect(edged / blown).toBeCloseTo(2, 1);
});

test("a user's own bore has the peaks that its losses give it", () => {
  const own = defineInstrument({
    id: "own",
    excitation: "sustained",
    voice(note) {
      const bore = waveguide({ roundTrip: note.period.div(2), impedance: 3, tunedTo: note.frequency });
      reed(bore.left, { pressure: note.gate.mul(0.5) });
      return rigidEnd(bore.right, gain(0.9));
    },
  });
  expect(inputImpedance(own, { key: 57 }).peaks[0]).toEqual({
    frequency: expect.closeTo(220, 1),
    magnitude: expect.closeTo((3 * 1.9) / 0.1, 0),
  });
});

test("a patch and a measured bore are measured too", () => {
  const pipe = instrumentFrom({
    range: [55, 60],
    nodes: { mouth: { kind: "reed" }, end: { kind: "open", listen: true } },
    guides: [{ from: "mouth", to: "end" }],
  });
  expect(ratiosOf(pipe, 57).slice(0, 2)).toEqual(near([1, 3], 0.04));
  const bore = readBore("0 0.007\n0.4 0.007");
  const peaksOf = (subject, options) =>
    inputImpedance(subject, options)
      .peaks.slice(0, 2)
      .map(({ frequency }) => frequency);
  expect(peaksOf(windFrom(bore), { key: 56 })).toEqual(near(peaksOf(bore), 0.04));
});

test.each([
  ["kit", {}, "kit has no input impedance"],
  ["marimba", {}, "no string or bore"],
  ["accordion", {}, "accordion has no input impedance"],
  ["flute", { key: 200 }, "key must be a number from 0 to 127"],
  ["flute", { params: { breth: 1 } }, 'the nearest is "breath"'],
  ["flute", { highest: 1e6 }, "from 1 to 24000 Hz"],
])("%s with %j is refused plainly", (id, options, message) => {
  expect(() => inputImpedance(instruments[id], options)).toThrow(message);
});

test("a reed's flow is greatest at a third of its closing pressure, and a bowed string sticks for most of each period", () => {
  const { law } = exciterCurve(instruments.clarinet);
  expect(law.x[law.y.indexOf(Math.max(...law.y))]).toBeCloseTo(1 / 3, 1);
  const { x } = exciterCurve(instruments.cello, { key: 50 }).path;
  expect(x.filter((speed) => Math.abs(speed) < 0.1 * Math.max(...x.map(Math.abs))).length / x.length).toBeGreaterThan(
    0.7,
  );
});
