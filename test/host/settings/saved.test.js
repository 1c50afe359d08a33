import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  createTuning,
  effects,
  instruments,
  loadPreset,
  loadRack,
  presets,
  render,
  renderMidi,
  savePreset,
  saveRack,
} from "windwire/core";
import { defineInstrument } from "windwire/model";
import { fullRack } from "../../../src/host/settings/settings.ts";
import { scratch, wavOf } from "../../support/cli.js";
import { midiFile, track } from "../../support/midi.js";
import { cents, difference, during, level, partial, peak } from "../../support/sound.js";

const own = defineInstrument({
  id: "own",
  params: { size: { min: 0, max: 2, default: 1 } },
  voice: (note) => note.trigger,
});
const RACK = {
  slots: [
    {
      instrument: instruments.cello,
      params: { vibrato: 3 },
      voices: 1,
      channels: [1, 18],
      programs: [0, 42],
      keys: [10, 90],
      velocities: [2, 126],
      transpose: -12,
      gain: -2,
      pan: 0.5,
      mute: false,
      send: 0.1,
      controllers: { 16: "bowForce" },
      effects: [{ effect: effects.chorus, wet: 0.5, params: { rate: 2 } }],
    },
    { instrument: own, mute: true },
  ],
  effects: [{ effect: effects.echo }],
  room: { decay: 3 },
  tuning: { name: "low", frequencies: createTuning({ reference: 415 }).frequencies.with(3, null) },
};
const PRESET = savePreset({ name: "Café <b>", instrument: instruments.clarinet, params: { reedStiffness: 0.9 } });
const MIDI = midiFile([
  track([
    [0, 0x90, 61, 100],
    [900, 0x80, 61, 0],
  ]),
]);

test("a rack comes back whole, with a user's own instrument", () => {
  expect(loadRack(saveRack(RACK), { models: [own] })).toEqual(fullRack(RACK));
  expect(() => loadRack(saveRack(RACK))).toThrow(/slot 2: unknown instrument "own"/);
});

test.each(["preset", "rack"])("a %s saved in version 1 opens with every setting that it holds", (kind) => {
  const text = readFileSync(`test/host/settings/${kind}-1.json`, "utf8");
  expect(JSON.parse(kind === "rack" ? saveRack(loadRack(text)) : savePreset(loadPreset(text)))).toMatchObject(
    JSON.parse(text),
  );
});

test.each([
  PRESET,
  Buffer.from(`\uFEFF${PRESET.replaceAll("\n", "\r\n")}`),
  Buffer.from(`\uFEFF${PRESET}`, "utf16le"),
  Buffer.from(PRESET, "latin1"),
])("a preset comes back whole from form %#", (file) => {
  expect(loadPreset(file)).toMatchObject({
    name: "Café <b>",
    instrument: instruments.clarinet,
    params: { reedStiffness: 0.9, breath: 0.5 },
  });
});

test.each([
  ["", /not JSON: it is empty/],
  [PRESET.slice(0, 40), /not JSON/],
  ["[]", /its content should be of type object, not an array/],
  ["{}", /format should be "windwire-preset" or "windwire-rack", not undefined/],
  [PRESET.replace('"version": 1', '"version": 5'), /version 5 of the format/],
  [PRESET.replace('"clarinet"', '"clarinett"'), /the nearest is "clarinet"/],
  [PRESET.replace("0.9", '"0.9"'), /reedStiffness must be a number from 0 to 1, not "0.9"/],
  [PRESET.replace("reedStiffness", "__proto__"), /unknown clarinet parameter "__proto__"/],
  [PRESET.replace('"params"', '"wam": "http://localhost/x.js", "params"'), /unknown preset field "wam"/],
  [saveRack({ slots: [RACK.slots[0]] }).replace('"pan": 0.5', '"pan": 5'), /slot 1: pan must be a number from -1 to 1/],
  [
    saveRack({ slots: [RACK.slots[0]] }).replace('"chorus"', "7"),
    /slots\[0\].effects\[0\].effect should be of type string, not 7/,
  ],
])("broken file %# is refused: %s", (file, message) => {
  expect(() => loadRack(file)).toThrow(
    expect.objectContaining({ code: "bad-file", message: expect.stringMatching(message) }),
  );
});

test.each(Object.entries(presets))("the preset %s sounds, and does not clip", (_, { instrument, params }) => {
  const key = instrument.kit?.names["low-tom"] ?? Math.round((instrument.range[0] + instrument.range[1]) / 2);
  const [sound] = render(instrument, { notes: [{ key, duration: 1 }], seconds: 0.5, params }).channels;
  expect([level(sound) > -42, peak(sound) < 1]).toEqual([true, true]);
});

test("--preset plays a saved preset under --set, a saved rack, or a built-in preset", () => {
  const rack = { ...RACK, slots: [RACK.slots[0]] };
  const { windwire, read } = scratch({ "in.mid": MIDI, "p.json": PRESET, "r.json": saveRack(rack) });
  for (const [flags, options] of [
    [
      "p.json --set embouchure=0",
      { instrument: instruments.clarinet, params: { reedStiffness: 0.9, embouchure: 0, ambience: 0.5 } },
    ],
    ["r.json", { rack }],
    ["muted-trumpet", { instrument: instruments.trumpet, params: { mute: 1 } }],
  ]) {
    expect(windwire(`render in.mid -o out.wav --format f32 --preset ${flags}`).stderr).toBe("");
    expect(difference(wavOf(read("out.wav")).channels[0], renderMidi(MIDI, options).channels[0])).toBe(0);
  }
  expect(windwire("render in.mid -o x.wav --preset p.json --instrument oboe").stderr).toMatch(/p.json is for clarinet/);
});

test("--scale, --keymap and --reference retune a render, and a broken file is named with its line", () => {
  const { windwire, read, names } = scratch({
    "in.mid": MIDI,
    "s.scl": "fifths\n1\n3/2",
    "k.kbm": "0\n0\n127\n60\n60\n300\n0",
    "bad.scl": "t\n1\nx",
  });
  windwire("render in.mid -o out.wav --instrument harp --dry --scale s.scl --keymap k.kbm --reference 418");
  const expected = 300 * 1.5 * 0.95;
  expect(
    Math.abs(cents(partial(during(wavOf(read("out.wav")).channels[0], 0.05, 0.8), expected).frequency, expected)),
  ).toBeLessThan(2);
  expect(windwire("render in.mid -o x.wav --scale bad.scl")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^windwire: bad.scl: line 3 should be/),
  });
  expect(names()).not.toContain("x.wav");
});

test("a preset's send to the room needs version 4, and goes into its slot", () => {
  const text = savePreset({ instrument: instruments.harp, send: 0.8 });
  expect([JSON.parse(text).version, loadPreset(text).send, loadRack(text).slots[0].send]).toEqual([4, 0.8, 0.8]);
  expect(loadPreset(savePreset({ instrument: instruments.harp }))).not.toHaveProperty("send");
  expect(() => loadPreset(text.replace("0.8\n", "8\n"))).toThrow(/send must be a number from 0 to 1/);
});
