import { expect, test } from "vitest";
import { clarinet, notesOf, violin } from "windwire/core";
import { fallbackFor } from "../../../src/host/settings/casting.ts";
import { fullSlot } from "../../../src/host/settings/settings.ts";
import { readScore } from "../../../src/music/score/score.ts";
import { cc, off, on, sequenceOf } from "../../support/probe.js";

test("a note has its length, and its channel's number and program", () => {
  const script = [[0, 0xc1, 40], on(1, 60, 1, 127), [1.5, 0xc1, 41], off(3, 60, 1), on(2, 38, 9, 127)];
  expect(notesOf(sequenceOf(script, 5))).toEqual([
    { time: 1, duration: 2, key: 60, velocity: 1, channel: 2, program: 40, drums: false },
    { time: 2, duration: 3, key: 38, velocity: 1, channel: 10, program: 0, drums: true },
  ]);
  expect(() => notesOf({ notes: [] })).toThrow(/expected a sequence/);
});

test.each([
  ["its note-off", [off(2, 60)], [2, 2]],
  ["the sustain pedal's end", [cc(1.5, 64, 127), off(2, 60), cc(3, 64, 0)], [2, 3]],
  ["the sostenuto's, if that caught it", [cc(1.5, 66, 127), off(2, 60), cc(3, 66, 0)], [2, 3]],
  ["its note-off, if the sostenuto was down before it", [cc(0, 66, 127), off(2, 60), cc(3, 66, 0)], [2, 2]],
  ["a new strike of its key", [cc(0, 64, 127), on(2, 60), off(3, 60), off(4, 60)], [2, 2]],
  ["all notes off, and then the pedal", [cc(0, 64, 127), cc(2, 123, 0), cc(3, 121, 0)], [2, 3]],
  ["all sound off", [cc(0, 64, 127), cc(2, 120, 0)], [2, 2]],
  ["the note that slides from it", [cc(2, 84, 60), on(2, 64), off(4, 60)], [2, 2]],
])("a note ends with %s", (_, script, [end, until]) => {
  expect(readScore(sequenceOf([on(1, 60), ...script], 9)).notes[0]).toMatchObject({ end, until });
});

test("a live note that no slot takes gets a slot for the keys and velocities that are free", () => {
  const slots = [
    { instrument: clarinet, velocities: [0, 63], keys: [40, 80] },
    { instrument: violin, keys: [70, 127] },
  ].map(fullSlot);
  const fallback = (key, velocity) =>
    fallbackFor({ channel: 0, program: 0, drums: false, key, velocity: velocity / 127 }, slots);
  expect([fallback(60, 63), fallback(70, 100)]).toEqual([undefined, undefined]);
  expect(fallback(60, 64)).toMatchObject({ instrument: { id: "piano" }, keys: [0, 69], velocities: [64, 127] });
  expect(fallback(30, 20)).toMatchObject({ keys: [0, 39], velocities: [0, 127] });
});
