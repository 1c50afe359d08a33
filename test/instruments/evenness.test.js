import { expect, test } from "vitest";
import { instruments } from "windwire/core";
import { measurementsOf } from "../../instruments/members.ts";
import { evennessFor } from "../../scripts/evenness.ts";
import { levelOfKey } from "../../scripts/key-level.ts";

const EVENED = Object.entries(instruments).filter(([, instrument]) => measurementsOf(instrument)?.evennessDb);

test("the bows, reeds and brass, three flutes, the piano, the harp and the steel guitar are evened", () =>
  expect(EVENED.length).toBe(23));

// More breath, bow or force scales the waves and nothing else, so a key's level without the table is its level less its entry.
test.each(EVENED)("%s's table of evenness is what it needs today (if not: npm run tune)", (_, instrument) => {
  const table = measurementsOf(instrument).evennessDb;
  const [low, high] = instrument.range;
  const needed = evennessFor(table.map((given, i) => levelOfKey(instrument, low + i) - given));
  expect(table.length).toBe(high - low + 1);
  expect(Math.max(...needed.map((entry, i) => Math.abs(entry - table[i])))).toBeLessThan(0.35);
});
