import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { profileOf, readBore, writeBore } from "windwire/core";

const MAIN = "0 100 4 5 Cone\n100 400 5 20 BESSEL 0.7\n";
const SIDES = "label variety position length radius reconnection\nthumb hole 50 3 2 /\ntone valve 60 120 4.5 70\n";
const CHART = "label low high half\nthumb x o 0.5\ntone open Closed c\n";
const MM = "! unit = mm\n";
const WHOLE = `${MM}***Main Bore***\n${MAIN}***Side Components***\n${SIDES}***Fingering Chart***\n${CHART}`;
const BORE = {
  pieces: [
    { from: 0, to: 0.1, fromRadius: 0.004, toRadius: 0.005, shape: "cone", values: [] },
    { from: 0.1, to: 0.4, fromRadius: 0.005, toRadius: 0.02, shape: "bessel", values: [0.7] },
  ],
  sides: [
    { label: "thumb", position: 0.05, radius: 0.002, length: 0.003 },
    { label: "tone", position: 0.06, radius: 0.0045, length: 0.12, reconnection: 0.07 },
  ],
  fingerings: [
    { name: "low", closed: [1, 0] },
    { name: "high", closed: [0, 1] },
    { name: "half", closed: [0.5, 1] },
  ],
};

test.each([
  ["as it is", WHOLE],
  ["with Windows line ends and tabs", WHOLE.replaceAll("\n", "\r\n").replaceAll(/(?<=\w) (?=\w)/g, "\t")],
  ["with old Mac line ends", WHOLE.replaceAll("\n", "\r")],
  ["in UTF-16", Buffer.from(`\uFEFF${WHOLE}`, "utf16le")],
  ["in Latin-1", Buffer.from(`# mesuré à 20 °C\n${WHOLE}`, "latin1")],
  [
    "with an optimiser's marks and comments",
    WHOLE.replace("400", "350<~400<450")
      .replace("20 B", "~20 B")
      .replace("hole 50", "hole ~50%")
      .replace("0.7", "0.7 # flare"),
  ],
  [
    "in diameters",
    WHOLE.replace(MM, `${MM}!Diameter=TRUE\n`)
      .replace("4 5 C", "8 10 C")
      .replace("5 20 B", "10 40 B")
      .replace("radius", "diameter")
      .replace("3 2 /", "3 4")
      .replace("4.5", "9"),
  ],
  ["without titles", MM + MAIN + SIDES + CHART],
  ["as three files in any order", [CHART, MM + MAIN, MM + SIDES]],
  ["as it is written back", writeBore(BORE)],
])("a bore reads the same %s", (_, file) => {
  expect(readBore(file)).toEqual(BORE);
});

test.each([
  "0 0.007\n0.2505 0.0075",
  "x (mm),r (mm)\n0,7\n250.5,7.5\n,\n",
  "My flute\n\nPosition [cm];Durchmesser [mm]\n0;14\n25,05;15",
  '"x in mm","radius in mm"\r\n"0","7"\r\n"250,5","7,5"',
  "sep=;\nx_mm\tdiameter_mm\n0\t14\n250,5\t15",
  "x,r\n0, 7e-3\n0.2505, 7.5E-03",
  "id,x (mm),diameter (mm)\n1,0,14\n2,250.5,15",
  "x (mm),ID (mm)\n0,14\n250.5,15",
  "radius (mm),position (mm)\n7,0\n7.5,250.5",
  "r (mm)  x (cm)\n7  0\n7.5  25.05",
  "Durchmesser [mm];Stelle [cm]\n14;0\n15;25,05",
  ",note,outer diameter (mm),inner diameter (mm),,x (mm)\n1,mouth end,24,14,,0\n2,,#N/A,15,,250.5\n,measured twice,,,,",
  'label,x (mm),r (mm),\n"mouth, cork",0,7,worn\nfoot,250.5,7.5,',
  "position\t\tradius\nmm\t\tmm\n0\t7\n250.5\t\t\t7.5",
  "Flute 2\n0 0.007\n0.2505 0.0075",
])("a spreadsheet's two columns read the same: %j", (text) => {
  expect(readBore(text).pieces).toEqual([
    { from: 0, to: 0.2505, fromRadius: 0.007, toRadius: 0.0075, shape: "cone", values: [] },
  ]);
});

test.each([
  ["exponential", 0.005 * 4 ** 0.5],
  ["bessel 0.5", 0.005 * (1 / (0.5 + 0.5 / 16)) ** 0.5],
  ["spline 50 9", 0.009],
  ["circle 200", 0.0125 - (0.2 - Math.sqrt(0.2 ** 2 - (0.1 ** 2 + 0.015 ** 2) / 4)) * Math.hypot(1, 0.15)],
  ["circle -200", 0.0125 + (0.2 - Math.sqrt(0.2 ** 2 - (0.1 ** 2 + 0.015 ** 2) / 4)) * Math.hypot(1, 0.15)],
])("a piece of the shape %s has its law's radius in the middle", (shape, radius) => {
  const middle = profileOf(readBore(`${MM}0 100 5 20 ${shape}`)).find(([x]) => Math.abs(x - 0.05) < 1e-9);
  expect(middle[1]).toBeCloseTo(radius, 4);
});

test.each([
  ["0 7\n300 7", /300 m long.*meant in millimetres/],
  ["0 7\n0.3 7", /line 2: a radius of 7 m.*millimetres/],
  [`${MM}0 0.007\n0.3 0.007`, /only 0.3 mm long.*metres/],
  ["", /no main bore/],
  [`${MM}0 7\n30O 7`, /line 3: a position must be a number, not "30O"/],
  ["x (mm),r (mm)\n0,7\n#N/A,7\n300,7", /line 3, column 1: a position must be a number, not "#N\/A"/],
  ["r (mm);x (mm)\n7;0\n#DIV/0!;100\n7;300", /line 3, column 1: a radius must be a number, not "#DIV\/0!"/],
  ["x (mm),r (mm)\n0,7\n100,\n300,7", /line 3, column 2: a radius is missing/],
  ["x (mm),r (mm)\nmouth,7\n100,7\n300,7", /line 2, column 1: a position must be a number, not "mouth"/],
  [`${MM}n/a,7\n100,7\n300,7`, /line 2: a position must be a number, not "n\/a"/],
  [`${MM}0 7\n#N/A 7\n300 7`, /line 3: a position must be a number, not "#N\/A"/],
  [`${MM}0 7\n300 7\n200 7`, /line 4: the bore must run forwards/],
  [`${MM}0 100 5 5 cone\n120 200 5 5 cone`, /line 3: it starts at 120 mm, but the piece before it ends at 100 mm/],
  [`${MM}0 100 5 5 spiral`, /line 2: the shape must be one of/],
  [`${MM}0 100 5 5 circle 10`, /line 2: a circle needs/],
  [`${MM}0 100 5 -5 cone`, /line 2: a radius must be at least/],
  ["! unit = furlong\n0 1\n1 1", /line 1: the unit must be/],
  [WHOLE.replace("hole 50", "hole 500"), /line 7: "thumb" is at 500 mm, outside the bore/],
  [WHOLE.replace("thumb x", "finger x"), /line 11: no hole or valve has the label "finger"/],
  [WHOLE.replace("o 0.5", "o"), /line 11: it has 2 marks for 3 fingerings/],
  [WHOLE.replace("0.5", "2"), /line 11: a mark is/],
  [[MM + MAIN, `${MM}label position radius length\na 50 2 deep`], /file 2, line 3: the length must be a number/],
])("a bad file says what is wrong, and where: %#", (file, message) => {
  expect(() => readBore(file)).toThrow(
    expect.objectContaining({ code: "bad-file", message: expect.stringMatching(message) }),
  );
});

test("conical chimneys, rows for the two ends and sharps are read, and written as Openwind reads them", () => {
  const sides = "label position radius radius_out length\nF_sharp 50 2 3 4\n";
  const bore = readBore(`${MM}0 5\n300 5\n${sides}label C#4 D_sharp4\nF# x o\nbell x o\nentrance o o`);
  expect([bore.sides, bore.fingerings]).toEqual([
    [{ label: "F#", position: 0.05, radius: 0.002, outerRadius: 0.003, length: 0.004 }],
    [
      { name: "C#4", closed: [1], bell: 1 },
      { name: "D#4", closed: [0] },
    ],
  ]);
  expect(writeBore(bore)).toMatch(/^[^#]*C_sharp4[^#]*$/);
  expect(readBore(writeBore(bore))).toEqual(bore);
});

test("10,000 pieces and 100 holes are read, and more are refused", () => {
  const points = (count) => MM + Array.from({ length: count + 1 }, (_, i) => `${i / 10} 5`).join("\n");
  const holes = (count) =>
    `${MM}label position radius length\n${Array.from({ length: count }, (_, i) => `h${i} ${i + 1} 1 1`).join("\n")}`;
  expect(readBore(points(10000), holes(100)).sides).toHaveLength(100);
  expect(() => readBore(points(10001))).toThrow(/10001 pieces; the limit is 10000/);
  expect(() => readBore(points(2000), holes(101))).toThrow(/the limit is 100/);
});

test.each(readdirSync("demo/bores"))("the example %s is written back without loss", (name) => {
  const bore = readBore(readFileSync(`demo/bores/${name}`));
  expect(readBore(writeBore(bore))).toEqual(bore);
});

test("a spreadsheet's thousands and its cells' units are read as plain numbers", () => {
  const plain = readBore("x (mm),diameter (mm)\n0,13.5\n120.5,14\n318,20\n1200,60\n");
  expect(readBore('x (mm),diameter (mm)\n0,13.5\n120.5,14\n318,20\n"1,200",60\n')).toEqual(plain);
  expect(readBore("x,diameter\n0 mm,13.5 mm\n120.5 mm,14 mm\n318 mm,2 cm\n1200 mm,60 mm\n")).toEqual(plain);
});
