import { describe, expect, test } from "vitest";
import { applyEffect, encodeWav, instruments, loadPreset, render, room, savePreset } from "windwire/core";
import { fit } from "windwire/fit";
import { playSteady } from "../../src/analysis/playability.ts";
import { hear } from "../../src/analysis/fit/note.ts";
import { built } from "../../src/analysis/fit/kinds.ts";
import { scratch } from "../support/cli.js";
import { midiFile, track } from "../support/midi.js";
import { seeded } from "../support/random.js";
import { cents, difference, during, hertz, level, partial, RATE } from "../support/sound.js";

const played = (instrument, key, params, sampleRate = RATE) =>
  render(instrument, { notes: [{ key, duration: 2, velocity: 80 / 127 }], seconds: 2, params, sampleRate });
const known = (model, keys, values, more) =>
  built({ name: "", model, keys, values, modes: [], resonances: [], drains: [], gain: 0, pull: [], ...more });
const made = (seconds, sampleAt) => ({
  channels: [Float32Array.from({ length: seconds * RATE }, (_, n) => sampleAt(n / RATE, n))],
  sampleRate: RATE,
});
const octaves = (got, want) => Math.abs(Math.log2(got / want));
const decayOf = (sound, frequency) =>
  60 / (partial(during(sound, 0.1, 0.5), frequency).level - partial(during(sound, 1.1, 1.5), frequency).level);

test("a string's stiffness, pluck and decay are recovered, and the preset plays the same when it is opened", async () => {
  const string = known("guitar-steel", [50], {
    stiffness: [3e-4],
    pluckPosition: [0.2],
    decaySeconds: [5],
    trebleDecaySeconds: [0.6],
  });
  const recording = played(string, 50, { human: 0 });
  const found = await fit(recording);
  const [{ values }] = found.report.notes;
  expect(found.report).toMatchObject({ excited: "plucked", notes: [{ key: 50 }], faulty: [] });
  expect(found.report.notes[0].distance).toBeLessThan(1.5);
  expect(octaves(values.stiffness, 3e-4)).toBeLessThan(0.3);
  expect(values.pluckPosition).toBeCloseTo(0.2, 1.5);
  const [own] = played(found.instrument, 50, { human: 0 }).channels;
  for (const k of [1, 3, 8])
    expect(octaves(decayOf(own, k * hertz(50)), decayOf(recording.channels[0], k * hertz(50)))).toBeLessThan(0.3);
  const text = savePreset(found);
  expect(text.length).toBeLessThan(5000);
  expect(difference(played(loadPreset(text).instrument, 50, { human: 0 }).channels[0], own)).toBe(0);
  expect(() => loadPreset(text.replace(/"thud": .*,/, '"thud": 900,'))).toThrow(
    /^the fitted model: thud must be a number from 0 to 100, not 900/,
  );
});

test("a glass's modes are recovered", async () => {
  const modes = [
    [1, 1, 0],
    [2.32, 0.5, -3],
    [4.25, 0.25, -2],
  ];
  const found = await fit(played(known("glockenspiel", [77], { decaySeconds: [4] }, { modes }), 77));
  expect(found.report).toMatchObject({ excited: "struck", notes: [{ key: 77 }] });
  expect(octaves(found.report.notes[0].values.decaySeconds, 4)).toBeLessThan(0.1);
  for (const [ratio, decay] of modes)
    expect(found.instrument.recipe.measured.modes).toContainEqual([
      expect.closeTo(ratio, 2),
      expect.closeTo(decay, 1),
      expect.any(Number),
      expect.any(Number),
    ]);
});

test("a bowed note's vibrato is recovered, and a resonance of its body stays put as the pitch moves", async () => {
  const violin = known("violin", [62], {}, { resonances: [[1180, 3, 14]] });
  const found = await fit(played(violin, 62, { vibrato: 20, vibratoRate: 6, human: 0 }));
  expect(found.report.excited).toBe("bowed");
  expect(found.params).toMatchObject({ vibrato: expect.closeTo(20, -0.8), vibratoRate: expect.closeTo(6, 0.5) });
  const hill = (instrument) => {
    const sound = during(played(instrument, 67, { vibrato: 0, human: 0 }).channels[0], 0.5, 1.5);
    return partial(sound, 3 * hertz(67)).level - partial(sound, hertz(67)).level;
  };
  expect(Math.abs(hill(found.instrument) - hill(violin))).toBeLessThan(5);
});

test("several notes give measurements that vary with pitch", async () => {
  const string = known("harp", [48, 72], { stiffness: [5e-5, 8e-4] });
  const { report } = await fit(
    [72, 48].map((key) => played(string, key)),
    { instrument: "harp" },
  );
  const [low, high] = report.notes;
  expect([low.key, high.key]).toEqual([48, 72]);
  expect(octaves(high.values.stiffness / low.values.stiffness, 16)).toBeLessThan(0.8);
});

test("a real take, flat and late, with hum, a click and a room, gives a preset that is in tune, the same each time", () => {
  const [note] = applyEffect(room, played(instruments.clarinet, 57.7, {}, 22050).channels, {
    sampleRate: 22050,
    params: { reverb: 0.2 },
  }).channels;
  const left = Float32Array.from(
    { length: 5 * 22050 },
    (_, n) => (note[n - 33000] ?? 0) + 0.003 * Math.sin((2 * Math.PI * 50 * n) / 22050) + (n === 9000 ? 0.9 : 0),
  );
  const { windwire, read } = scratch({
    "take.wav": encodeWav({ channels: [left, left.map((sample) => sample / 2)], sampleRate: 22050 }),
    "in.mid": midiFile([
      track([
        [0, 0x90, 60, 90],
        [500, 0x80, 60, 0],
      ]),
    ]),
  });
  expect(windwire("fit take.wav -o one.json")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/^blown.*\nkey 58 \(Bb3\), played at -(2[7-9]|3[0-3]) cents/),
  });
  windwire("fit take.wav -o two.json");
  expect(`${read("two.json")}`).toBe(`${read("one.json")}`);
  const { instrument, params } = loadPreset(read("one.json"));
  for (const key of [51, 58, 65]) {
    const [soft, loud] = [0.3, 0.9].map((velocity) =>
      playSteady(instrument, { key, velocity, params: { ...params, human: 0, vibrato: 0 } }),
    );
    expect([
      soft.regime,
      loud.regime,
      Math.abs(soft.cents) < 5,
      Math.abs(loud.cents) < 5,
      loud.level > soft.level + 8,
    ]).toEqual(["normal", "normal", true, true, true]);
  }
  expect(windwire("render in.mid -o out.wav --preset one.json")).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  ["piano", 28, false],
  ["piano", 100, false],
  ["bass", 33, false],
  ["marimba", 57, false],
  ["glockenspiel", 88, false],
  ["banjo", 62, false],
  ["tuba", 33, true],
  ["flute", 91, true],
  ["cello", 41, true],
  ["oboe", 70, true],
  ["organ", 60, true],
  ["voice", 55, true],
])("%s's key %i is found with no hint", (id, key, isHeld) => {
  const note = hear({ samples: played(instruments[id], key).channels[0], sampleRate: RATE }, {});
  expect([note.key, note.take.isHeld]).toEqual([key, isHeld]);
});

test("a note whose partials are split in two is not taken for a chord", () => {
  const partials = [0.35, 1, 0.12, 0.7, 0.05, 0.2, 0, 0.15];
  const { channels } = made(2, (time) =>
    partials.reduce((total, size, i) => {
      const phase = 2 * Math.PI * (i + 1) * hertz(65) * time;
      return total + 0.2 * size * Math.exp(-1.5 * time) * (Math.sin(phase) + 0.5 * Math.sin(0.984 * phase));
    }, 0),
  );
  expect(hear({ samples: channels[0], sampleRate: RATE }, {}).key).toBe(65);
});

describe("what is not one note", () => {
  const random = seeded(3);
  const chord = (id, keys) => render(instruments[id], { notes: keys.map((key) => ({ key, duration: 2 })), seconds: 2 });
  const spoken = () => {
    const notes = [50, 54, 47, 52, 45, 49].flatMap((key, i) =>
      [0, 1, 2].map((step) => ({ key: key - 1.3 * step, time: 0.33 * i + 0.07 * step, duration: 0.075 })),
    );
    return render(instruments.voice, { notes, voices: 1, params: { glide: 0.1, vibrato: 0 } });
  };
  test.each([
    ["silence", () => made(1, () => 0), /it is silent/],
    ["noise", () => made(2, () => random.whole(-1000, 1000) / 5000), /it is noise/],
    ["a click", () => made(1, (_, n) => Number(n === 9000)), /only a click/],
    ["a piano's triad", () => chord("piano", [60, 64, 67]), /a chord/],
    ["a guitar's fifth", () => chord("guitar-steel", [45, 52]), /a chord/],
    ["two winds", () => chord("oboe", [62, 68]), /a chord/],
    ["a string trio", () => chord("cello", [48, 55, 63]), /a chord/],
    ["speech", spoken, /speech/],
    ["a long file", () => made(61, (time) => Math.sin(2000 * time)), /over the limit of 60 s/],
    ["text", () => new TextEncoder().encode("not a sound at all, but some words"), /^recording 1: /],
  ])("%s is refused by its cause", async (_, recording, cause) => {
    await expect(fit(recording())).rejects.toThrow(cause);
  });

  test("and the command line then writes no file", () => {
    const { windwire, read } = scratch({ "quiet.wav": encodeWav(made(1, () => 0)) });
    expect(windwire("fit quiet.wav -o out.json")).toMatchObject({
      status: 1,
      stderr: "windwire: quiet.wav: it is silent\n",
    });
    expect(() => read("out.json")).toThrow(/ENOENT/);
  });
});

test("hints overrule what it would find", async () => {
  const { report, instrument } = await fit(played(instruments.flute, 72), { instrument: "Cello", key: 72 });
  expect(report).toMatchObject({ model: "cello", excited: "bowed" });
  const sound = during(played(instrument, 72, { vibrato: 0 }).channels[0], 0.5, 1.5);
  expect([Math.abs(cents(partial(sound, hertz(72)).frequency, hertz(72))) < 5, level(sound) > -30]).toEqual([
    true,
    true,
  ]);
});
