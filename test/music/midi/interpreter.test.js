import { expect, test } from "vitest";
import { instruments } from "windwire/core";
import { Spectrum } from "../../../src/base/spectrum.ts";
import { cents, decibels, difference, during, hertz, level, partial, peak, play, RATE } from "../../support/sound.js";

const { clarinet, harpsichord, piano, violin } = instruments;
const cc = (controller, value, time = 0, channel = 0) => [time, 0xb0 | channel, controller, value];
const rpn = (number, high, low, channel = 0) => [
  cc(101, 0, 0, channel),
  cc(100, number, 0, channel),
  cc(6, high, 0, channel),
  ...(low === undefined ? [] : [cc(38, low, 0, channel)]),
];
const bend = (amount, time = 0, channel = 0) => [
  time,
  0xe0 | channel,
  (8192 + 8192 * amount) & 127,
  (8192 + 8192 * amount) >> 7,
];
const on = (key, time = 0.01, channel = 0) => [time, 0x90 | channel, key, 90];
const universal = (time, ...bytes) => [time, 0xf0, ...bytes, 0xf7];
const offKey = (sound, key, from = 0.3) =>
  Math.abs(cents(partial(during(sound, from, from + 0.4), hertz(key)).frequency, hertz(key)));
const heardAt = (sound, key, from = 0.3) => partial(during(sound, from, from + 0.4), hertz(key), RATE, 0.01).level;
const scale = Array.from({ length: 12 }, (_, note) => (note === 9 ? 94 : 64));

test.each([
  ["a bend of two semitones by default", [bend(-1)], 67],
  ["a bend range in semitones and cents", [...rpn(0, 7, 50), bend(-1)], 61.5],
  ["a range that is set after the bend", [bend(0.5), ...rpn(0, 12)], 75],
  ["no change from NRPN data", [...rpn(0, 4), cc(99, 0), cc(98, 0), cc(6, 24), cc(38, 90), bend(-1)], 65],
  ["no change after the null parameter", [...rpn(0, 4), cc(101, 127), cc(100, 127), cc(6, 24), bend(-1)], 65],
  ["fine tuning", rpn(1, 96, 0), 69.5],
  ["coarse tuning, and an increment", [...rpn(2, 66), cc(96, 0)], 72],
  [
    "master fine and coarse tuning",
    [universal(0, 0x7f, 0x7f, 4, 3, 0, 32), universal(0, 0x7f, 0x7f, 4, 4, 0, 59)],
    63.5,
  ],
  ["scale tuning in one byte", [universal(0, 0x7e, 0x7f, 8, 8, 0, 0, 1, ...scale)], 69.3],
  [
    "scale tuning in two bytes",
    [universal(0, 0x7e, 0x7f, 8, 9, 3, 127, 127, ...scale.flatMap((high) => [high, 0]))],
    69 + 30 / 64,
  ],
  ["no scale tuning meant for another channel", [universal(0, 0x7e, 0x7f, 8, 8, 3, 127, 126, ...scale)], 69],
  ["real-time scale tuning of a sounding note", [universal(0.1, 0x7f, 0x7f, 8, 8, 0, 0, 1, ...scale)], 69.3],
  ["no other scale tuning of a sounding note", [universal(0.1, 0x7e, 0x7f, 8, 8, 0, 0, 1, ...scale)], 69],
  [
    "no change from a message that is cut short",
    [universal(0, 0x7f, 0x7f, 8, 8, 0, 0, 1, 9), universal(0, 0x7f, 0x7f, 4, 3, 0)],
    69,
  ],
  ["its tuning but not its bend after controller 121", [...rpn(2, 66), bend(-1), cc(121, 0)], 71],
  ["neither after a General MIDI reset", [...rpn(2, 66), bend(-1), universal(0, 0x7e, 0x7f, 9, 1)], 69],
])("key 69 sounds with %s", (_, script, key) => {
  const { sound } = play(instruments.string, [...script, on(69)], 0.7);
  expect(offKey(sound, key)).toBeLessThan(2);
  expect(heardAt(sound, key)).toBeGreaterThan(-45);
});

test("volume and expression follow 40 log, for their own channel alone", () => {
  const levels = (script) =>
    [60, 67].map((key) => heardAt(play(instruments.string, [...script, on(60), on(67, 0.01, 1)], 0.7).sound, key));
  const [usual, changed] = [levels([]), levels([cc(7, 50), cc(11, 64)])];
  expect(changed[0] - usual[0]).toBeCloseTo(2 * decibels((50 / 100) * (64 / 127)), 1);
  expect(changed[1] - usual[1]).toBeCloseTo(0, 1);
});

test("pan moves the sound to one side and keeps its power", () => {
  const [centre, left] = [64, 0].map((pan) => play(clarinet, [cc(10, pan), on(60)], 0.5));
  expect(peak(left.right)).toBe(0);
  expect(level(left.sound) - level(centre.sound)).toBeCloseTo(3.01, 1);
});

test("velocity 0 is a note-off, and controller 121 lifts the pedal", () => {
  expect(play(clarinet, [on(60), [0.2, 0x90, 60, 0]], 1).engine.unit.activeVoices).toBe(0);
  const pedalled = [cc(64, 127), on(60), [0.2, 0x80, 60, 0]];
  expect(
    [pedalled, [...pedalled, cc(121, 0, 0.3)]].map((script) => play(clarinet, script, 1).engine.unit.activeVoices),
  ).toEqual([1, 0]);
});

test("key pressure swells one note, and channel pressure all of them", () => {
  const levels = (script) =>
    [60, 70].map((key) => heardAt(play(clarinet, [[0, 0x90, 60, 40], [0, 0x90, 70, 40], ...script], 0.7).sound, key));
  const [plain, one, all] = [[], [[0.1, 0xa0, 60, 127]], [[0.1, 0xd0, 127]]].map(levels);
  expect([one[0] - plain[0] > 6, Math.abs(one[1] - plain[1]) < 0.1, all[1] - plain[1] > 6]).toEqual([true, true, true]);
});

test("modulation deepens the vibrato", () => {
  const [still, wheeled, set] = [
    [[], 0],
    [[cc(1, 127)], 0],
    [[], 60],
  ].map(([script, vibrato]) => play(violin, [...script, on(69)], 1, { params: { vibrato } }).sound);
  expect(difference(wheeled, set)).toBe(0);
  expect(difference(wheeled, still)).toBeGreaterThan(0.05);
});

test.each([piano, clarinet])("with portamento a note on $id slides from the last one", (instrument) => {
  const pitchAt = (script, from) => {
    const { sound } = play(instrument, [...script, on(60), [0.1, 0x80, 60, 0], on(67, 1)], 3.2);
    return 69 + 12 * Math.log2(new Spectrum(during(sound, from, from + 0.08), RATE).partial(240, 420).frequency / 440);
  };
  const sliding = [cc(65, 127), cc(5, 100)];
  expect(pitchAt([], 1.05)).toBeCloseTo(67, 0);
  expect(Math.abs(pitchAt(sliding, 1.05) - 62.5)).toBeLessThan(1.5);
  expect(pitchAt(sliding, 3)).toBeCloseTo(67, 1);
});

test.each([clarinet, harpsichord])(
  "in mono mode $id plays one note at a time, and in poly mode chords again",
  (instrument) => {
    const older = (mode) => heardAt(play(instrument, [...mode, on(60), on(67, 0.1)], 1.2).sound, 60, 0.8);
    expect(older([cc(126, 1)])).toBeLessThan(older([]) - 40);
    expect(older([cc(126, 1), cc(127, 0)])).toBeCloseTo(older([]), 3);
  },
);

test("a mono channel goes back to the key that is still down", () => {
  const { sound, engine } = play(clarinet, [cc(126, 1), on(60), on(64, 0.1), [0.2, 0x80, 64, 0]], 1);
  expect([offKey(sound, 60, 0.5) < 3, heardAt(sound, 60, 0.5) > -35, engine.unit.activeVoices]).toEqual([
    true,
    true,
    1,
  ]);
});

test.each([
  [0, 1, 2],
  [15, 14, 13],
])(
  "in the MPE zone of channel %i, each note has its own bend over 48 semitones, plus the zone's",
  (manager, first, second) => {
    const { sound } = play(
      harpsichord,
      [
        ...rpn(6, 5, undefined, manager),
        bend(0.5, 0, manager),
        bend(1 / 16, 0, first),
        on(60, 0.01, first),
        on(70, 0.01, second),
      ],
      0.7,
    );
    for (const key of [64, 71]) expect([offKey(sound, key) < 2, heardAt(sound, key) > -45]).toEqual([true, true]);
  },
);

test("the zone's pedal holds a member's note, which then ignores the bend of its channel's next note", () => {
  const { sound } = play(
    harpsichord,
    [...rpn(6, 15), cc(64, 127), on(60, 0.01, 3), [0.1, 0x83, 60, 0], bend(0.25, 0.15, 3)],
    0.7,
  );
  expect([offKey(sound, 60) < 2, heardAt(sound, 60) > -45]).toEqual([true, true]);
});

test("controller 74 on a member changes that note alone", () => {
  const treble = (script, key) =>
    heardAt(
      play(instruments.trumpet, [...rpn(6, 15), ...script, [0, 0x91, 60, 127], [0, 0x92, 66, 127]], 0.7).sound,
      key + 12 * Math.log2(9),
    );
  expect(Math.abs(treble([cc(74, 0, 0, 1)], 60) - treble([cc(74, 127, 0, 1)], 60))).toBeGreaterThan(2);
  expect(treble([cc(74, 0, 0, 1)], 66)).toBeCloseTo(treble([], 66), 0);
});

test("a controller that is mapped moves its parameter instead of doing what it usually does", () => {
  const mapped = Array.from({ length: 120 }, (_, controller) =>
    controller === 7 ? Object.keys(clarinet.params).indexOf("reedStiffness") : -1,
  );
  const moved = play(clarinet, [[0, { type: "settings", mapped }], cc(7, 0), on(60)], 0.5).sound;
  expect(difference(moved, play(clarinet, [on(60)], 0.5, { params: { reedStiffness: 0 } }).sound)).toBe(0);
});
