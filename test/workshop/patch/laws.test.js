import { describe, expect, test } from "vitest";
import { examinePatch, instrumentFrom, measurePartials, render, Watch } from "windwire/core";
import { chain, toneOf } from "../../support/patches.js";
import { cents, during, energy, hertz, level, partial, peak } from "../../support/sound.js";

const IDEAL = { loss: 0, trebleLoss: 0 };
const RANGE = { range: [47, 49] };
const made = (patch) => instrumentFrom({ ...patch, ...RANGE });
const ratiosOf = (patch, count) => {
  const partials = measurePartials(render(made(patch), { notes: [{ key: 48, duration: 1 }], seconds: 0.6 }), count);
  return partials.map(({ frequency }) => frequency / hertz(48));
};

/** Where a function rises through zero, which leaves out its poles. */
function rootsOf(law, count) {
  const roots = [];
  for (let x = 1e-3; roots.length < count; x += 1e-5) if (law(x) < 0 && law(x + 1e-5) >= 0) roots.push(x);
  return roots.map((root) => root / roots[0]);
}
const cot = (x) => 1 / Math.tan(x);
const expectModes = (got, want, most = 3) =>
  expect(Math.max(...want.map((ratio, k) => Math.abs(cents(got[k], ratio))))).toBeLessThan(most);

describe("the lowest resonance lies at the key, and the others where the law puts them", () => {
  test("on a stepped string, cot(x) + 4 cot(2x) = 0", () => {
    const patch = chain(["rigid", "pluck", "junction", "rigid"], [0.3, 0.7, { length: 2, impedance: 4 }], IDEAL);
    expectModes(
      ratiosOf(patch, 6),
      rootsOf((x) => -cot(x) - 4 * cot(2 * x), 2).concat(Math.PI / Math.atan(Math.sqrt(1.5))),
    );
  });

  test("with a bead of mass m, cot(0.63x) + cot(0.37x) = m x", () => {
    const patch = chain(["rigid", "pluck", { kind: "mass", mass: 0.3 }, "rigid"], [0.11, 0.52, 0.37], IDEAL);
    expectModes(
      ratiosOf(patch, 4),
      rootsOf((x) => 0.3 * x - cot(0.63 * x) - cot(0.37 * x), 4),
    );
  });

  test("with a spring of stiffness k, cot(0.63x) + cot(0.37x) = -k / x", () => {
    const patch = chain(["rigid", "pluck", { kind: "spring", stiffness: 5 }, "rigid"], [0.11, 0.52, 0.37], IDEAL);
    expectModes(
      ratiosOf(patch, 4),
      rootsOf((x) => -5 / x - cot(0.63 * x) - cot(0.37 * x), 4),
    );
  });

  test("on a stiff string, at k √(1 + B k²)", () => {
    const patch = chain(["rigid", "pluck", "rigid"], [0.07, 0.93], { ...IDEAL, stiffness: 0.001 });
    expectModes(
      ratiosOf(patch, 8),
      [1, 2, 3, 4, 5, 6, 7, 8].map((k) => k * Math.sqrt((1 + 0.001 * k * k) / 1.001)),
      8,
    );
  });

  test("in a pipe that is closed at one end, at the odd harmonics", () => {
    expectModes(ratiosOf(chain(["rigid", "pluck", "open"], [0.13, 0.87], { ...IDEAL, kind: "bore" }), 4), [1, 3, 5, 7]);
  });

  test.each(["string", "bore"])("round a ring of %s, at every harmonic", (kind) => {
    const ring = chain(["hammer", "junction", "junction"], [0.3, 0.57], { ...IDEAL, kind });
    ring.guides.push({ from: "n2", to: "n0", length: 0.13, kind, ...IDEAL });
    ring.nodes.n2.listen = !(ring.nodes.n0.listen = true);
    expectModes(ratiosOf(ring, 4), [1, 2, 3, 4]);
  });

  test("where three bores meet, tan(0.22x) / 2 + tan(0.4x) = cot(0.6x)", () => {
    const patch = chain(["rigid", "pluck", "junction", "open"], [0.17, 0.23, 0.6], { ...IDEAL, kind: "bore" });
    patch.nodes.cap = { kind: "rigid" };
    patch.guides.push({ from: "cap", to: "n2", length: 0.22, impedance: 2, kind: "bore", ...IDEAL });
    expectModes(
      ratiosOf(patch, 3),
      rootsOf((x) => Math.tan(0.22 * x) / 2 + Math.tan(0.4 * x) - cot(0.6 * x), 3),
    );
  });
});

test.each([
  ["reed", "open", true],
  ["jet", "rigid", true],
  ["jet", "open", false],
])("a %s on a pipe with a(n) %s end lacks its second harmonic: %s", (exciter, end, isOdd) => {
  const tone = toneOf(made(chain([exciter, end], [1])), 48);
  const [first, second, third] = [1, 2, 3].map((k) => partial(tone, k * hertz(48)).level);
  expect([first > -40, second < third - 8]).toEqual([true, isOdd]);
});

test("a string that is plucked at a third lacks every third harmonic", () => {
  const tone = toneOf(made(chain(["rigid", "pluck", "rigid"], [1, 2])), 48);
  const [second, third, fourth] = [2, 3, 4].map((k) => partial(tone, k * hertz(48)).level);
  expect(third).toBeLessThan(Math.min(second, fourth) - 30);
});

test("a guide loses the dB in each period that it is given", () => {
  const tone = toneOf(made(chain(["rigid", "pluck", "rigid"], [1, 4], { loss: 0.2, trebleLoss: 0 })), 48);
  expect((level(during(tone, 0, 0.2)) - level(during(tone, 0.4, 0.6))) / (0.4 * hertz(48))).toBeCloseTo(0.2, 2);
});

describe("at a junction", () => {
  const SHARP = { kind: "hammer", hardness: 1, weight: 0.1 };

  test.each([
    ["string", 4, -0.6],
    ["bore", 4, 0.6],
    ["string", 0.5, 1 / 3],
  ])(
    "a %s whose impedance steps to %f reflects %f of a pulse, and passes the rest of its power",
    (kind, impedance, k) => {
      const patch = chain([SHARP, "junction", "rigid"], [1, { length: 1, impedance }], { ...IDEAL, kind });
      const watch = new Watch(made(patch)).strike(48, 1);
      const pictures = () => watch.advance(1e-5).pictures(800);
      const middle = (wave) => wave.reduce((sum, value, i) => sum + i * value ** 2, 0) / energy(wave) / wave.length;
      let [near] = pictures();
      while (!(middle(near.rightward) > 0.6)) [near] = pictures();
      const sent = near.rightward;
      let far;
      do [near, far] = pictures();
      while (!(middle(far.rightward) > 0.6));
      const height = (wave) => wave.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most));
      expect(height(near.leftward) / height(sent)).toBeCloseTo(k, 1.5);
      expect(energy(far.rightward) / energy(sent)).toBeCloseTo(1 - k * k, 1.3);
      expect(examinePatch(patch).scattering[0].to).toEqual({
        reflects: expect.closeTo(k, 9),
        passes: expect.closeTo(1 - k * k, 9),
      });
    },
  );

  test("of four unlike guides, the power in them all stays as it was", () => {
    const patch = chain(["rigid", "pluck", "junction", "rigid"], [1, 1, { length: 1, impedance: 7 }], IDEAL);
    Object.assign(patch.nodes, { a: { kind: "open" }, b: { kind: "rigid" } });
    patch.guides.push(
      { from: "a", to: "n2", impedance: 0.2, ...IDEAL },
      { from: "n2", to: "b", kind: "bore", ...IDEAL },
    );
    const watch = new Watch(made(patch)).strike(48, 0.2).advance(0.03);
    const powers = Array.from({ length: 20 }, () =>
      watch
        .advance(0.0137)
        .pictures(2000)
        .reduce((sum, { rightward, leftward }) => sum + energy(rightward) + energy(leftward), 0),
    );
    expect(Math.min(...powers) / Math.max(...powers)).toBeGreaterThan(0.97);
  });
});

test("the response that is worked out peaks at the partials that sound, with a hole and a bell", () => {
  const patch = chain(
    [
      { kind: "hammer", hardness: 1 },
      { kind: "hole", chimney: 0.3 },
      { kind: "bell", cutoff: 40 },
    ],
    [0.7, 0.3],
    { ...IDEAL, kind: "bore" },
  );
  const tone = during(render(made(patch), { notes: [{ key: 48, duration: 1 }], seconds: 0.3 }).channels[0], 0, 0.3);
  const frequencies = Array.from({ length: 900 }, (_, i) => 60 + i / 2);
  const { magnitude, quantity } = examinePatch(patch, { key: 48 }).responseAt("n0", frequencies);
  const peaks = frequencies.filter((_, i) => magnitude[i] > magnitude[i - 1] && magnitude[i] > magnitude[i + 1]);
  expect([quantity, peaks.length > 2]).toEqual(["mobility", true]);
  expectModes(
    peaks.map((each) => partial(tone, each, 48000, 0.1).frequency),
    peaks,
    8,
  );
});

test("a fixed string keeps its pitch on every key, and rings on where it shares a partial", () => {
  const patch = chain(
    ["rigid", "pluck", { kind: "bridge", impedance: 80, listen: true }, { kind: "rigid", listen: false }],
    [0.8, 0.2, { fixedAt: hertz(60), impedance: 0.3 }],
  );
  const instrument = instrumentFrom({ ...patch, range: [48, 66] });
  const after = (key) =>
    during(
      render(instrument, { notes: [{ key, duration: 0.5 }], seconds: 1.4, params: { release: 0.05 } }).channels[0],
      0.9,
      1.4,
    );
  const [octave, tritone] = [48, 54].map((key) => partial(after(key), hertz(60)));
  expect(Math.abs(cents(octave.frequency, hertz(60)))).toBeLessThan(2);
  expect([octave.level > -75, octave.level - tritone.level > 20, peak(after(54)) < 0.01]).toEqual([true, true, true]);
});
