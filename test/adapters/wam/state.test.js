import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadPreset } from "windwire/core";
import { stateOf, valuesOf } from "../../../src/adapters/wam/plugin/params.ts";

/** As the first release saved it, with every parameter at one end of its range. */
const SAVED = JSON.parse(readFileSync("test/adapters/wam/state-1.json", "utf8"));

test("a plugin state of version 1 opens with every value that it holds", () => {
  expect(stateOf(valuesOf(SAVED))).toMatchObject(SAVED);
});

test.each(Object.entries(SAVED.params))(
  "the same values open as a preset of version 1 for %s",
  (instrument, params) => {
    const text = JSON.stringify({ format: "windwire-preset", version: 1, name: "", instrument, params });
    expect(loadPreset(text).params).toMatchObject(params);
  },
);

test("a state that holds a fraction of a player opens with the nearest whole one", () => {
  const state = { ...SAVED, params: { violin: { players: 8.5, vibrato: 8.5 } } };
  expect(stateOf(valuesOf(state)).params.violin).toMatchObject({ players: 9, vibrato: 8.5 });
});
