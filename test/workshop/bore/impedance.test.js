import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inputImpedance, readBore } from "windwire/core";
import { modalBore } from "windwire/model";
import { resonancesOf } from "../../../src/workshop/bore/resonances.ts";
import { cents, decibels } from "../../support/sound.js";

const mm = (text) => readBore(`! unit = mm\n${text}`);
const SPEED = 343.4;
const first = (bore, options) => inputImpedance(bore, options).peaks[0].frequency;

test("a cylinder resonates at odd quarter waves, slowed and damped by its wall", () => {
  const [length, radius] = [0.5, 0.007];
  const { peaks, characteristic } = inputImpedance(mm("0 7\n500 7"));
  expect(characteristic).toBeCloseTo((1.205 * SPEED) / (Math.PI * radius ** 2), -4);
  [1, 3, 5].forEach((odd, n) => {
    const ideal = (odd * SPEED) / 4 / (length + 0.6133 * radius);
    const [nepers, wavenumber] = [(2.96e-5 * Math.sqrt(ideal)) / radius, (2 * Math.PI * ideal) / SPEED];
    expect(Math.abs(cents(peaks[n].frequency, ideal / (1 + nepers / wavenumber)))).toBeLessThan(2);
    expect(decibels(peaks[n].magnitude / characteristic)).toBeCloseTo(
      -decibels(nepers * length + (wavenumber * radius) ** 2 / 4),
      0,
    );
  });
});

test("a cylinder whose bell is closed resonates at whole half waves", () => {
  const bore = mm("0 15\n500 15\nlabel open stopped\nbell o x");
  expect(Math.abs(cents(first(bore, { fingering: "stopped" }), SPEED / 2 / 0.5))).toBeLessThan(15);
  expect(first(bore, { fingering: "open" })).toBe(first(mm("0 15\n500 15")));
});

test("a chimney that widens vents between a narrow one and a wide one", () => {
  const [narrow, conical, wide] = ["2 2", "2 4", "4 4"].map((radii) =>
    first(mm(`0 7\n500 7\nlabel position length radius radius_out\nhole 300 8 ${radii}`), { fingering: [0] }),
  );
  expect([conical - narrow > 3, wide - conical > 3]).toEqual([true, true]);
});

test("a nearly whole cone resonates at whole half waves", () => {
  const [one, two, three] = inputImpedance(mm("0 1.5\n950 30")).peaks.map(({ frequency }) => frequency);
  expect(Math.abs(cents(one, SPEED / 2 / (1 + 0.6133 * 0.03)))).toBeLessThan(30);
  expect([two / one, three / one]).toEqual([expect.closeTo(2, 1), expect.closeTo(3, 0.6)]);
});

test("pitch goes as the root of the absolute temperature", () => {
  const bore = mm("0 20\n500 20");
  expect(cents(first(bore, { temperature: 35 }), first(bore, { temperature: 5 }))).toBeCloseTo(
    600 * Math.log2(308.15 / 278.15),
    -0.5,
  );
});

/** The tube of Ernoult, Chabassier, Rodriguez and Humeau (2021), and the peaks that they measured, in Hz and dB. */
const MEASURED = mm(
  "0 2\n287.5 2\nlabel position radius length\na 100 1.5 1.7\nb 130 1.75 1.3\nc 180 1.75 1.5\nd 240 1.25 1.4",
);

test.each([
  [
    "xxxx",
    [1, 1, 1, 1],
    [
      [283.3, 22.4],
      [866.8, 18.3],
      [1449.3, 15.4],
    ],
  ],
  [
    "xxxo",
    [1, 1, 1, 0],
    [
      [332, 22.8],
      [1012.2, 18.1],
      [1689.7, 15.6],
    ],
  ],
  [
    "xoxx",
    [1, 0, 1, 1],
    [
      [619.4, 25.7],
      [1862.6, 19.4],
    ],
  ],
])("a measured tube's peaks are within 12 cents and 1.5 dB: %s", (_, fingering, measured) => {
  const { peaks, characteristic } = inputImpedance(MEASURED, { fingering });
  measured.forEach(([frequency, height], n) => {
    expect(Math.abs(cents(peaks[n].frequency, frequency))).toBeLessThan(12);
    expect(Math.abs(decibels(peaks[n].magnitude / characteristic) - height)).toBeLessThan(1.5);
  });
});

test("a half-closed hole lies between open and closed, and a bore with no chart opens its holes from the end", () => {
  const pitches = [1, 0.9, 0.5, 0].map((part) => first(MEASURED, { fingering: [1, 1, 1, part] }));
  expect(pitches).toEqual([...new Set(pitches)].toSorted((a, b) => a - b));
  expect([first(MEASURED), first(MEASURED, { fingering: "xxxo" })]).toEqual([pitches[0], pitches[3]]);
  expect(() => first(MEASURED, { fingering: "xxxi" })).toThrow(/unknown fingering "xxxi": the nearest is/);
});

test("a pressed valve puts its pipe in place of what it bypasses", () => {
  const valved = mm("0 6\n1000 6\nlabel variety position length radius reconnection\nv valve 400 220 6 420");
  expect([0, 1].map((pressed) => first(valved, { fingering: [pressed] }))).toEqual(
    [1000, 1200].map((length) => expect.closeTo(first(mm(`0 6\n${length} 6`)), 3)),
  );
});

test("thousands of pieces, each far shorter than a sample, give what their curve does", () => {
  const points = Array.from({ length: 5001 }, (_, i) => `${i / 10} ${6 * 10 ** (i / 5000)}`);
  const [many, one] = [mm(points.join("\n")), mm("0 500 6 60 exponential")].map((bore) => inputImpedance(bore).peaks);
  for (const n of [0, 1, 2]) expect(Math.abs(cents(many[n].frequency, one[n].frequency))).toBeLessThan(2);
});

test.each(["chalumeau", "cone", "valved-horn"].flatMap((name) => [44100, 96000].map((rate) => [name, rate])))(
  "the compiled %s has its geometry's first three peaks at %i Hz",
  (name, sampleRate) => {
    const bore = readBore(readFileSync(`demo/bores/${name}.ow`));
    for (const { name: fingering } of bore.fingerings) {
      const wanted = inputImpedance(bore, { fingering });
      const { modes, tail } = resonancesOf(wanted, false);
      const { peaks } = inputImpedance(
        () => modalBore({ modes: modes.map((mode) => ({ ...mode, height: mode.magnitude })), tail }).port,
        { sampleRate },
      );
      for (const peak of wanted.peaks.slice(0, 3)) {
        const nearest = peaks.toSorted(
          (a, b) => Math.abs(a.frequency - peak.frequency) - Math.abs(b.frequency - peak.frequency),
        )[0];
        expect(Math.abs(cents(nearest.frequency, peak.frequency)), fingering).toBeLessThan(5);
        expect(
          Math.abs(decibels((nearest.magnitude / peak.magnitude) * wanted.characteristic)),
          fingering,
        ).toBeLessThan(1.5);
      }
    }
  },
);
