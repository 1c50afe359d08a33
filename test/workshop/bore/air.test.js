import { expect, test } from "vitest";
import { inputImpedance, loadPreset, readBore, savePreset, windFrom } from "windwire/core";
import { scratch } from "../../support/cli.js";

const TEXT = "0 0.01\n0.3 0.01";
const pipe = readBore(TEXT);
const firstOf = (options) => inputImpedance(pipe, options).peaks[0].frequency;

test("saturated air at 20 °C is 0.36 % faster than dry air", () => {
  expect(firstOf({ humidity: 100 }) / firstOf({})).toBeCloseTo(1.0036, 3);
});

test("a flange adds 0.82 of the radius to a pipe's length, where a bare end adds 0.61", () => {
  expect(firstOf({}) / firstOf({ end: "flanged" })).toBeCloseTo(0.308216 / 0.306133, 3);
});

test("a bore is saved with its air and its end, and a wrong one is named with its unit", () => {
  const options = { humidity: 80, end: "flanged" };
  expect(loadPreset(savePreset({ instrument: windFrom(pipe, options) })).instrument.recipe).toMatchObject(options);
  expect(() => firstOf({ humidity: 120 })).toThrow("humidity must be a number from 0 to 100 %");
});

test("the command writes the whole curve as CSV", () => {
  const { windwire, read } = scratch({ "pipe.ow": TEXT });
  expect(windwire("bore pipe.ow --csv z.csv --humidity 50 --end flanged").status).toBe(0);
  const [head, ...rows] = `${read("z.csv")}`
    .trim()
    .split("\n")
    .map((row) => row.split(","));
  const highest = rows.reduce((a, b) => (Number(b[2]) > Number(a[2]) ? b : a));
  expect([head.length, rows.length, Number(highest[1])]).toEqual([
    5,
    8000,
    expect.closeTo(firstOf({ humidity: 50, end: "flanged" }), 0),
  ]);
});
