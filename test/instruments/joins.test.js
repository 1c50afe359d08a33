/** Seeded pairs of notes on every wind and bow: the second must be its key, with no hole or bang before it. */
import { expect, test } from "vitest";
import { instruments, render } from "windwire/core";
import { measureTone } from "../../src/analysis/tone.ts";
import { Spectrum } from "../../src/base/spectrum.ts";
import { seeded } from "../support/random.js";
import { difference, during, hertz, level, play, RATE } from "../support/sound.js";

const IDS =
  `violin viola cello contrabass flute recorder clarinet bass-clarinet oboe cor-anglais bassoon saxophone sax-baritone
  trumpet horn trombone tuba`.split(/\s+/);
const PAIRS = 8;

/** As a keyboard's overlapping keys, under the legato pedal, or with a breath controller too. */
const WAYS = [
  () => [],
  () => [[0, 0xb0, 68, 127]],
  (velocity) => [
    [0, 0xb0, 68, 127],
    [0, 0xb0, 2, velocity],
  ],
];

function faultsOf(instrument, [first, second], velocity, way) {
  const script = [...way(velocity), [0, 0x90, first, velocity], [0.5, 0x90, second, velocity], [0.53, 0x80, first, 0]];
  const { sound } = play(instrument, script, 1.1, { params: { vibrato: 0 } });
  const steady = [level(during(sound, 0.3, 0.5)), level(during(sound, 0.85, 1.1))];
  const passing = Array.from({ length: 22 }, (_, i) => level(during(sound, 0.48 + i / 100, 0.51 + i / 100)));
  const faults = {
    "a wrong note": ["overblown", "silent"].includes(measureTone(during(sound, 0.8, 1.1), RATE, hertz(second)).regime),
    "a hole": passing.filter((heard) => heard < Math.min(...steady) - 12).length > 6,
    "a bang": Math.max(...passing) > Math.max(...steady) + 8,
  };
  return Object.keys(faults).flatMap((name) => (faults[name] ? `${first} to ${second} at ${velocity}: ${name}` : []));
}

test.each(IDS)("%s joins any two notes, played live", (id) => {
  const [instrument, random] = [instruments[id], seeded(IDS.indexOf(id) + 1)];
  const [low, high] = instrument.range;
  const faults = Array.from({ length: PAIRS }, (_, i) => {
    const interval = [2, 5, 12, 19][i % 4];
    const lower = random.whole(low, high - interval);
    const keys = i < PAIRS / 2 ? [lower, lower + interval] : [lower + interval, lower];
    return faultsOf(instrument, keys, random.whole(20, 120), WAYS[i % WAYS.length]);
  });
  expect(faults.flat()).toEqual([]);
});

test.each([
  ["clarinet", [74, 55], 45],
  ["bass-clarinet", [63, 44], 80],
  ["contrabass", [30, 28], 35],
  ["violin", [58, 56], 14],
  ["saxophone", [69, 80], 20],
])("%s slurs %j at velocity %i", (id, keys, velocity) => {
  expect(faultsOf(instruments[id], keys, velocity, WAYS[1])).toEqual([]);
});

test.each([
  ["cor-anglais", [68, 52], 100],
  ["saxophone", [63, 49], 80],
  ["sax-tenor", [56, 44], 100],
  ["sax-baritone", [52, 36], 80],
])("%s leaps down %j over a short silence, and not to the octave", (id, [high, low], velocity) => {
  const starts = Array.from({ length: 8 }, (_, i) => 2 * i);
  const notes = starts.flatMap((time) => [
    { key: high, time, duration: 0.58, velocity: velocity / 127 },
    { key: low, time: time + 0.6, duration: 0.7, velocity: velocity / 127 },
  ]);
  const [sound] = render(instruments[id], { notes, sampleRate: RATE, params: { vibrato: 0 } }).channels;
  for (const time of starts) {
    const spectrum = new Spectrum(during(sound, time + 0.85, time + 1.1), RATE);
    const power = (...harmonics) =>
      harmonics.reduce((sum, n) => sum + spectrum.band((n - 0.2) * hertz(low), (n + 0.2) * hertz(low)), 0);
    expect(power(1, 3, 5) / power(2, 4, 6), `at ${time} s`).toBeGreaterThan(0.1);
  }
});

test.each([
  ["trombone", [72, 69]],
  ["trumpet", [81, 79]],
])("%s joins %j very softly with no hole", (id, [first, second]) => {
  const notes = [
    { key: first, duration: 0.63, velocity: 0.16 },
    { key: second, time: 0.6, duration: 0.7, velocity: 0.16 },
  ];
  const [sound] = render(instruments[id], { notes, sampleRate: RATE, params: { vibrato: 0, ambience: 0 } }).channels;
  expect(level(during(sound, 0.62, 0.68))).toBeGreaterThan(level(during(sound, 0.9, 1.1)) - 10);
});

test("breath that leaps from nothing makes no bang", () => {
  const script = [
    [0, 0xb0, 2, 100],
    [0, 0x90, 48, 80],
    [0.3, 0xb0, 2, 1],
    [0.34, 0xb0, 2, 80],
  ];
  const { sound } = play(instruments.bassoon, script, 0.6);
  expect(level(during(sound, 0.34, 0.4))).toBeLessThan(level(during(sound, 0.2, 0.3)) + 3);
});

const held = (id, key, params) =>
  play(instruments[id], [[0, 0x90, key, 80]], 0.7, { params: { vibrato: 0, ...params } });

test("a cello stays within 3 dB of the middle from key to key", () => {
  for (let key = 36; key <= 60; key++) {
    const { sound, right } = held("cello", key);
    expect(Math.abs(level(during(sound, 0.3, 0.7)) - level(during(right, 0.3, 0.7))), `key ${key}`).toBeLessThan(3);
  }
});

test.each(["violin", "cello"])("a mute on the %s's bridge takes up to 12 dB off its treble", (id) => {
  const key = instruments[id].range[0] + 9;
  const [open, muted] = [0, 1].map((mute) => new Spectrum(during(held(id, key, { mute }).sound, 0.3, 0.7), RATE));
  expect(10 * Math.log10(open.band(7000, 12000) / muted.band(7000, 12000))).toBeCloseTo(12, -0.5);
});

test("with no ambience a clarinet is the same on both sides, and ends with its bore", () => {
  const script = [
    [0, 0x90, 74, 80],
    [0.3, 0x80, 74, 0],
  ];
  const [dry, usual] = [0, 0.5].map((ambience) =>
    play(instruments.clarinet, script, 0.5, { params: { ambience, release: 0.005 } }),
  );
  expect([difference(dry.sound, dry.right), difference(usual.sound, usual.right) > 0]).toEqual([0, true]);
  expect(level(during(dry.sound, 0.45, 0.5))).toBeLessThan(level(during(usual.sound, 0.45, 0.5)) - 10);
});
