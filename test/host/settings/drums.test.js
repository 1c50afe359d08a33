import { expect, test } from "vitest";
import { amp, applyEffect, instruments, loadRack, orchestrate, readMidi, renderMidi, saveRack } from "windwire/core";
import { Spectrum } from "../../../src/base/spectrum.ts";
import { midiFile, track } from "../../support/midi.js";
import { difference, during, level, partial, peak, RATE, sine } from "../../support/sound.js";

const { clarinet, drum, kit } = instruments;
const fileOf = (...events) =>
  midiFile([
    track(
      events.toSorted((a, b) => a[0] - b[0]),
      1000,
    ),
  ]);
const exclusive = (...bytes) => [0, 0xf0, bytes.length + 1, ...bytes, 0xf7];
const roland = (...bytes) => exclusive(0x41, 0x10, 0x42, 0x12, ...bytes, -bytes.reduce((a, b) => a + b) & 127);
const bank = (channel, number) => [
  [0, 0xb0 | channel, 0, number],
  [0, 0xc0 | channel, 0],
];
const XG_ON = exclusive(0x43, 0x10, 0x4c, 0, 0, 0x7e, 0);
const cast = (file, options) => orchestrate(readMidi(file), options).map(({ instrument }) => instrument.id);

test.each([
  ["channel 10", 9, [], "kit"],
  ["bank 0 on channel 10", 9, bank(9, 0), "kit"],
  ["General MIDI 2's drum bank", 2, bank(2, 120), "kit"],
  ["General MIDI 2's melodic bank on channel 10", 9, bank(9, 121), "piano"],
  ["XG's drum bank", 10, [XG_ON, ...bank(10, 127)], "kit"],
  ["Roland's rhythm part", 10, [roland(0x40, 0x1a, 0x15, 1)], "kit"],
  ["Roland's melodic part on channel 10", 9, [roland(0x40, 0x10, 0x15, 0)], "piano"],
])("%s", (_, channel, setup, id) => {
  expect(cast(fileOf(...setup, [10, 0x90 | channel, 42, 100]))).toEqual([id]);
});

test("a channel that turns to drums plays each note on one instrument only", () => {
  const file = fileOf([0, 0x90, 60, 90], [100, 0x80, 60, 0], [500, 0xb0, 0, 120], [500, 0xc0, 0], [510, 0x90, 42, 100]);
  expect(cast(file)).toEqual(["piano", "kit"]);
  const heard = during(renderMidi(file, { dry: true }).channels[0], 0.7, 1);
  expect(partial(heard, 92.5 * 2).level).toBeLessThan(-75);
});

test("with an instrument the drums still go to the kit, unless it is the drum or the kit, and settings are the instrument's", () => {
  const file = fileOf([0, 0x90, 60, 90], [0, 0x99, 38, 90]);
  expect([clarinet, drum, kit].map((instrument) => cast(file, { instrument }))).toEqual([
    ["clarinet", "kit"],
    ["drum"],
    ["kit"],
  ]);
  expect(() => renderMidi(file, { instrument: clarinet, params: { snares: 0 } })).toThrow(/unknown clarinet parameter/);
});

test("a kit's program sets it, and which channels a slot takes is saved", () => {
  const slots = orchestrate(readMidi(fileOf([0, 0xc9, 40], [0, 0x99, 38, 90])));
  expect(slots[0].params.stick).toBe("brush");
  expect(loadRack(saveRack({ slots })).slots[0].drums).toBe(true);
  expect(() => saveRack({ slots: [{ instrument: kit, drums: "yes" }] })).toThrow(/drums must be true, false or null/);
});

test("a loud band is lowered as a whole, so that it hardly reaches the limiter", () => {
  const beats = [0, 250, 500, 750].flatMap((at) => [
    ...[36, 38, 49].map((key) => [at, 0x99, key, 127]),
    ...[0, 1, 2].flatMap((channel) => [48, 55, 64].map((key) => [at, 0x90 | channel, key + channel, 127])),
  ]);
  const file = fileOf([0, 0xc1, 61], [0, 0xc2, 30], ...beats);
  const loudest = peak(renderMidi(file, { dry: true }).channels[0]);
  expect(loudest).toBeLessThan(1);
  expect(loudest).toBeGreaterThan(0.3);
});

test("a channel's volume and pan come after its amplifier, and so do not clean it up", () => {
  const played = (...setup) =>
    renderMidi(fileOf([0, 0xc0, 30], ...setup, [100, 0x90, 52, 60]), { dry: true }).channels.map((side) =>
      during(side, 0.1, 0.9),
    );
  const [[full], [soft], [left, right]] = [
    played([0, 0xb0, 7, 100]),
    played([0, 0xb0, 7, 50]),
    played([0, 0xb0, 10, 0]),
  ];
  expect(
    difference(
      soft.map((sample) => 4 * sample),
      full,
    ),
  ).toBeLessThan(1e-3);
  expect(level(right)).toBeLessThan(level(left) - 60);
});

test.each([44100, 48000])("the amplifier adds harmonics, with its aliasing 60 dB down, at %i Hz", (sampleRate) => {
  const frequency = 1318.5;
  const input = sine(frequency, sampleRate, sampleRate).map((sample) => 0.2 * sample);
  const heard = during(
    applyEffect(amp, [input], { sampleRate, params: { drive: 45 } }).channels[0],
    0.3,
    0.9,
    sampleRate,
  );
  const spectrum = new Spectrum(heard, sampleRate);
  let between = 0;
  for (let k = 0; k < 15; k++) between += spectrum.band(k * frequency + 30, (k + 1) * frequency - 30);
  expect(10 * Math.log10(between)).toBeLessThan(level(heard) - 60);
  expect(partial(heard, 3 * frequency, sampleRate).level).toBeGreaterThan(level(heard) - 15);
});

test("its cabinet passes little above 8 kHz", () => {
  const through = (cabinet) =>
    level(
      applyEffect(amp, [sine(10000, RATE / 4).map((sample) => sample / 100)], {
        params: { drive: 0, cabinet },
      }).channels[0].subarray(2000, 10000),
    );
  expect(through(1)).toBeLessThan(through(0) - 18);
});
