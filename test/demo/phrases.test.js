import { expect, test } from "vitest";
import { instruments } from "windwire/core";
import { phraseOf } from "../../demo/music/phrases.ts";

test.each(Object.values(instruments))("$id's phrase ends every note, and stays near its range", (instrument) => {
  const cues = phraseOf(instrument);
  const keys = (kind) =>
    cues.flatMap(({ message }) => (message?.[0] === kind ? message[1] : [])).toSorted((a, b) => a - b);
  expect(keys(0x90)).toEqual(keys(0x80));
  expect([
    keys(0x90).length > 8,
    keys(0x90)[0] >= instrument.range[0] - 4,
    keys(0x90).at(-1) <= instrument.range[1] + 4,
  ]).toEqual([true, true, true]);
});
