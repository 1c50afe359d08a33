import { expect, test } from "vitest";
import { instruments } from "windwire/core";
import { eventOf } from "../../src/music/midi/decode.ts";
import { cc, off, on, probe, readings } from "../support/probe.js";
import { difference, during, level, play } from "../support/sound.js";

const key = probe((note) => note.key);
const timed = ([time, ...bytes]) => [time, eventOf(bytes, 0, 0, true)];

test("timed notes of one key each wait for a note-off, and a live note-off ends them all", () => {
  const twice = [on(0, 60), on(0.1, 60)].map(timed);
  const times = [0.15, 0.25, 0.35];
  expect(readings(key, [...twice, timed(off(0.2, 60)), timed(off(0.3, 60))], times)).toEqual([60, 60, 0]);
  expect(readings(key, [...twice, off(0.2, 60)], times)).toEqual([60, 0, 0]);
  expect(readings(key, [on(0, 60), on(0.1, 60), timed(off(0.2, 60))], times)).toEqual([60, 0, 0]);
});

test.each([
  ["violin", { articulation: "pizzicato" }],
  ["violin", {}],
  ["clarinet", {}],
  ["piano", {}],
  ["guitar-nylon", {}],
])("a note of no length on the %s is its shortest note, and ends", (id, params) => {
  const [none, short] = [0, 0.1].map((length) => play(instruments[id], [on(0, 67), off(length, 67)], 4, { params }));
  expect(level(during(none.sound, 0, 0.05))).toBeGreaterThan(level(during(short.sound, 0, 0.05)) - 2);
  expect(none.engine.unit.activeVoices).toBe(0);
});

test.each([
  ["is down", []],
  ["the pedal holds", [cc(0, 64, 127), off(0.1, 60), cc(0.3, 64, 0)]],
])("controller 84 moves the voice of a key that %s, which then ends with the new key", (_, holding) => {
  const script = [on(0, 60), ...holding, cc(0.2, 84, 60), on(0.2, 56), off(0.8, 56)];
  const [before, between, after, ended] = readings(key, script, [0.15, 0.23, 0.75, 0.85]);
  expect([before, between > 56.5 && between < 59.5, after, ended]).toEqual([60, true, expect.closeTo(56, 2), 0]);
});

test.each(["piano", "guitar-steel", "clarinet", "cello", "vibraphone"])(
  "a key of the %s that comes up fast ends its note sooner",
  (id) => {
    const lifted = (velocity, ...more) =>
      play(instruments[id], [...more, on(0, 60), off(0.3, 60, 0, velocity)], 0.45).sound;
    const [slow, usual, fast] = [10, 64, 127].map((velocity) => level(during(lifted(velocity), 0.31, 0.45)));
    expect(Math.min(slow - usual, usual - fast)).toBeGreaterThan(0.5);
    expect(difference(lifted(0), lifted(64))).toBe(0);
    expect(difference(lifted(127, cc(0, 64, 127)), lifted(64, cc(0, 64, 127)))).toBe(0);
  },
);
