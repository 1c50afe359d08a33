import { expect, test } from "vitest";
import {
  clarinet,
  loadPreset,
  loadRack,
  piano,
  readScale,
  renderMidi,
  savePreset,
  saveRack,
  violin,
} from "windwire/core";
import { sequenceOf } from "../../support/probe.js";
import { cents, difference, during, hertz, level, partial, play } from "../../support/sound.js";

const MACHINE = { human: 0, vibrato: 0, phrasing: 0 };
const hold = (key, from, to, channel = 0) => [
  [from, 0x90 | channel, key, 90],
  [to, 0x80 | channel, key, 0],
];
const onRack = (script, slot, options) =>
  renderMidi(sequenceOf(script), { rack: { slots: [{ instrument: clarinet, params: MACHINE, ...slot }] }, ...options })
    .channels;
const offBy = (script, key = 69, from = 0.3) =>
  cents(
    partial(
      during(play(clarinet, script, from + 0.5, { params: MACHINE }).sound, from, from + 0.5),
      hertz(key),
      48000,
      0.2,
    ).frequency,
    hertz(key),
  );
const registered = (number, value) => [
  [0, 0xb0, 101, 0],
  [0, 0xb0, 100, number],
  [0, 0xb0, 6, value],
];

test("channels that share a slot each keep their own pan and send", () => {
  const placed = [
    [0, 0xb0, 10, 0],
    [0, 0xb0, 91, 0],
    [0, 0xb1, 10, 127],
    [0, 0xb1, 91, 127],
  ];
  const script = [...placed, ...hold(60, 0, 1), ...hold(70, 0.1, 1, 1), ...hold(65, 0.2, 1, 2)];
  const [left, right] = onRack(script, {}, { dry: true });
  const lean = (key) =>
    partial(during(left, 0.4, 1), hertz(key)).level - partial(during(right, 0.4, 1), hertz(key)).level;
  expect([lean(60) > 30, lean(70) < -30, Math.abs(lean(65)) < 4]).toEqual([true, true, true]);
  const [tail] = onRack(script, {});
  const [dry, wet, usual] = [60, 70, 65].map((key) => partial(during(tail, 1.4, 1.8), hertz(key)).level);
  expect(Math.min(wet, usual)).toBeGreaterThan(dry + 25);
});

test("controller 93 sends a channel to the chorus", () => {
  const swing = (value) => {
    const [left] = onRack([[0, 0xb0, 93, value], ...hold(72, 0, 2)], { send: 0 });
    const levels = Array.from({ length: 28 }, (_, i) => level(during(left, 0.5 + i / 20, 0.55 + i / 20)));
    return Math.max(...levels) - Math.min(...levels);
  };
  expect([swing(0) < 1, swing(127) > 4]).toEqual([true, true]);
});

test.each([
  [71, "bodyResonance", 0, 2],
  [72, "release", 0.005, 1],
  [73, "attack", 0.002, 1],
  [74, "bowPosition", 0.2, 0.07],
  [75, "decay", 0.2, 12],
  [76, "vibratoRate", 2, 9],
  [77, "vibrato", 0, 60],
])("controller %i leaves the violin's %s as it is at 64, and reaches both ends", (controller, name, min, max) => {
  const sound = (script, params) =>
    play(violin, [...script, ...hold(69, 0.1, 0.8)], 1, { params: { human: 0, ...params } }).sound;
  expect(difference(sound([[0, 0xb0, controller, 64]]), sound([]))).toBe(0);
  expect(difference(sound([[0, 0xb0, controller, 0]]), sound([], { [name]: min }))).toBeLessThan(1e-3);
  expect(difference(sound([[0, 0xb0, controller, 127]]), sound([], { [name]: max }))).toBeLessThan(1e-3);
  expect(difference(sound([[0, 0xb0, controller, 127]]), sound([]))).toBeGreaterThan(1e-3);
});

test("registered parameter 5 sets the cents that the modulation wheel adds", () => {
  const [wheel, set] = [
    [[...registered(5, 0), [0, 0xb0, 38, 32], [0, 0xb0, 1, 127]], 0],
    [[], 25],
  ].map(
    ([script, vibrato]) => play(clarinet, [...script, ...hold(69, 0, 1)], 1, { params: { human: 0, vibrato } }).sound,
  );
  expect(difference(wheel, set)).toBe(0);
});

const HALF_UP = [69, 0x40, 0];
const dump = Array.from({ length: 128 }, (_, key) => (key === 69 ? HALF_UP : [0x7f, 0x7f, 0x7f])).flat();
const name = Array(16).fill(32);
test.each([
  ["a single-note change", [0x7f, 0x7f, 8, 2, 0, 1, 69, ...HALF_UP]],
  ["one with a bank", [0x7e, 0x7f, 8, 7, 1, 5, 2, 60, 60, 0, 0, 69, ...HALF_UP]],
  ["a bulk dump", [0x7e, 0x7f, 8, 1, 0, ...name, ...dump, 0]],
  ["a dump with a bank", [0x7e, 0x7f, 8, 4, 0, 0, ...name, ...dump, 0]],
  ["Roland's scale tuning", [0x41, 0x10, 0x42, 0x12, 0x40, 0x11, 0x40, ...Array(9).fill(64), 114, 64, 64, 0]],
  ["one note of that", [0x41, 0x10, 0x42, 0x12, 0x40, 0x11, 0x49, 114, 0]],
])("%s moves A4 up by 50 cents and no other key, until a reset", (_, bytes) => {
  const tuned = [0, 0xf0, ...bytes, 0xf7];
  expect(offBy([tuned, ...hold(69, 0, 1)])).toBeCloseTo(50, -0.7);
  expect(offBy([tuned, ...hold(67, 0, 1)], 67)).toBeCloseTo(0, -0.7);
  expect(offBy([tuned, [0, 0xff], ...hold(69, 0, 1)])).toBeCloseTo(0, -0.7);
});

test("a real-time note change moves a sounding note, unless the channel has chosen another tuning program", () => {
  const change = [0.2, 0xf0, 0x7f, 0x7f, 8, 2, 0, 1, 69, 71, 0, 0, 0xf7];
  expect(offBy([...hold(69, 0, 1), change])).toBeCloseTo(200, -1);
  expect(offBy([...registered(3, 4), ...hold(69, 0, 1), change])).toBeCloseTo(0, -1);
});

test("a key switch chooses the articulation from outside the slot's keys, is not a note, and is saved", () => {
  const slot = { instrument: violin, keys: [55, 127], voices: 1, keySwitches: { 24: "pizzicato", 25: 0 } };
  const [left] = onRack([...hold(24, 0, 3), ...hold(69, 0.2, 1.5), ...hold(25, 1.6, 3), ...hold(69, 1.7, 3)], slot, {
    dry: true,
  });
  const heard = [
    [0, 0.2],
    [0.2, 0.3],
    [1.3, 1.5],
    [2.7, 3],
  ].map((span) => level(during(left, ...span)) > -45);
  expect(heard).toEqual([false, true, false, true]);
  expect(loadRack(saveRack({ slots: [slot] })).slots[0].keySwitches).toEqual(slot.keySwitches);
  expect(loadPreset(savePreset(slot)).keySwitches).toEqual(slot.keySwitches);
  expect(() => saveRack({ slots: [{ instrument: piano, keySwitches: { 24: 1 } }] })).toThrow(
    /piano has no articulations/,
  );
});

test("names are found whatever their case and spaces, and a stray byte garbles nothing else", () => {
  const text =
    '{"format":"windwire-preset","version":1,"name":"Été @","instrument":" VIOLIN ","params":{"articulation":"Tremolo "}}';
  const preset = loadPreset(new TextEncoder().encode(text).map((byte) => (byte === 0x40 ? 0x96 : byte)));
  expect([preset.name, preset.instrument, preset.params.articulation]).toEqual(["Été –", violin, 3]);
  expect(JSON.stringify(readScale(Uint8Array.from([0x93, 0xe9, 0x94, 10, 49, 10, 50, 10])))).toContain("“é”");
});
