import { expect, test } from "vitest";
import { instruments } from "windwire/core";
import { measurementsOf } from "../../instruments/members.ts";
import { evennessFor } from "../../scripts/evenness.ts";
import { playSteady } from "../../src/analysis/playability.ts";

const EVENED = Object.entries(instruments).filter(([, instrument]) => measurementsOf(instrument)?.evennessDb);

test("the strings, the reeds, the brass and three flutes are evened", () => expect(EVENED.length).toBe(20));

// More breath or bow scales the waves and nothing else, so a key's level without the table is its level less its entry.
test.each(EVENED)("%s's table of evenness is what it needs today (if not: npm run tune)", (_, instrument) => {
  const table = measurementsOf(instrument).evennessDb;
  const [low, high] = instrument.range;
  const needed = evennessFor(table.map((given, i) => playSteady(instrument, { key: low + i }).level - given));
  expect(table.length).toBe(high - low + 1);
  expect(Math.max(...needed.map((entry, i) => Math.abs(entry - table[i])))).toBeLessThan(0.35);
});
