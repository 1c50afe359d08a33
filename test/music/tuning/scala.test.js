import { expect, test } from "vitest";
import { createTuning, instruments, readKeymap, readScale, render } from "windwire/core";
import { cents, during, hertz, partial, peak } from "../../support/sound.js";

const SCALE = "! thirds.scl\n!\nTempérament à trois\n 3\n!\n 5/4 a third\n 701.955 ! a fifth\n 2\n";
const CENTS = [1200 * Math.log2(1.25), 701.955, 1200];
const KEYMAP = ["! size", 4, 10, 100, 62, "66 ! reference", "400.0", 3, 0, "x", 1].join("\n");

test.each([
  ["as text", SCALE],
  ["with DOS line ends and its end-of-file mark", Buffer.from(`${SCALE.replaceAll("\n", "\r\n")}\x1a`)],
  ["with old Mac line ends", Buffer.from(SCALE.replaceAll("\n", "\r"))],
  ["with a byte-order mark", Buffer.from(`\uFEFF${SCALE}`)],
  ["in Latin-1", Buffer.from(SCALE, "latin1")],
  ["in UTF-16", Buffer.from(`\uFEFF${SCALE}`, "utf16le")],
  ["in big-endian UTF-16 with no mark", Buffer.from(SCALE, "utf16le").swap16()],
  ["with blank lines, tabs and a closing remark", `\n${SCALE.replaceAll("\n ", "\n\n\t")}that is all`],
  ["with spaces in a ratio and no last line end", SCALE.replace("5/4", "5 / 4").trim()],
])("a scale reads the same %s", (_, file) => {
  expect(readScale(file)).toEqual({ description: "Tempérament à trois", cents: CENTS });
});

test("a title may be blank, or a number", () => {
  expect(readScale("!\n\n 2\n 3\n 2/1")).toEqual({ description: "", cents: [1200 * Math.log2(3), 1200] });
  expect(readScale("!\n19\n 1\n -78.")).toEqual({ description: "19", cents: [-78] });
});

test.each([
  ["", /it ends before the number of pitches/],
  ["t\n3\n100.0\n", /it ends before pitch 2/],
  ["t\nmany\n", /line 2 should be the number of pitches/],
  ["t\n1\n701,955\n", /line 3 should be pitch 1, in cents with a point/],
  ["t\n1\n3/0\n", /line 3/],
  ["t\n1\n-3/2\n", /line 3/],
  ["t\n1\n3 / -2\n", /line 3/],
  ["t\n99999999\n", /from 1 to 10000/],
])("the broken scale %j is refused with its line", (file, message) => {
  expect(() => readScale(file)).toThrow(
    expect.objectContaining({ code: "bad-file", message: expect.stringMatching(message) }),
  );
});

test("without a keymap, key 60 is the first degree at 261.63 Hz, and a reference moves everything", () => {
  const { frequencies } = createTuning({ scale: readScale(SCALE) });
  [
    [60, 1],
    [61, 1.25],
    [63, 2],
    [59, 0.75],
    [54, 0.25],
  ].forEach(([key, ratio]) => expect(frequencies[key] / ratio).toBeCloseTo(261.63, 1));
  expect(createTuning({ reference: 415 }).frequencies[57]).toBeCloseTo(207.5, 6);
});

test("a keymap repeats from its middle key, has silent keys, and leaves keys outside its range alone", () => {
  const { frequencies } = createTuning({ scale: readScale(SCALE), keymap: readKeymap(KEYMAP) });
  expect(frequencies.slice(62, 70)).toEqual([
    200,
    null,
    expect.closeTo(250),
    null,
    400,
    null,
    expect.closeTo(500),
    null,
  ]);
  expect(frequencies[101]).toBeCloseTo(hertz(101));
  expect(() => createTuning({ keymap: readKeymap(KEYMAP.replace("66", "67")) })).toThrow(/reference key, 67, unmapped/);
});

test.each(["harp", "cello", "flute"])("%s plays a tuning, and is silent on an unmapped key", (id) => {
  const tuning = createTuning({ scale: readScale(SCALE), keymap: readKeymap(KEYMAP) });
  const params = id === "harp" ? {} : { vibrato: 0 };
  const [mapped, unmapped] = [68, 67].map(
    (key) => render(instruments[id], { notes: [{ key, duration: 1 }], seconds: 1, tuning, params }).channels[0],
  );
  expect(Math.abs(cents(partial(during(mapped, 0.4, 1), 500).frequency, 500))).toBeLessThan(3);
  expect(peak(unmapped)).toBe(0);
});
