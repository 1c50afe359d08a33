import { expect, test, vi } from "vitest";
import { clarinet, guitarSteel, orchestrate, readMidi, render, renderMidi, WindwireError } from "windwire/core";
import { midiFile, track } from "../support/midi.js";
import { difference, during, level, peak, RATE } from "../support/sound.js";

const notes = [{ key: 60, time: 0.1, duration: 0.5, velocity: 100 / 127 }];
const file = midiFile([
  track([
    [100, 0x90, 60, 100],
    [600, 0x80, 60, 0],
  ]),
]);

test("a render has the length asked for, and repeats exactly", () => {
  const [first, second] = [0, 1].map(() => render(clarinet, { notes, seconds: 1, sampleRate: 44100 }));
  expect([first.sampleRate, ...first.channels.map(({ length }) => length)]).toEqual([44100, 44100, 44100]);
  expect(difference(first.channels[0], second.channels[0])).toBe(0);
});

test("without a length it runs until the note has rung out", () => {
  const [sound] = render(guitarSteel, { notes }).channels;
  expect(sound.length / RATE).toBeGreaterThan(0.7);
  expect(sound.length / RATE).toBeLessThan(2);
  expect(peak(sound.subarray(-200))).toBeLessThan(1e-4);
});

test("a MIDI file and the same notes give the same samples", () => {
  expect(
    difference(
      renderMidi(file, { instrument: guitarSteel, dry: true }).channels[0],
      render(guitarSteel, { notes }).channels[0],
    ),
  ).toBe(0);
});

test("a file runs to the end of its track, where a note with no note-off is let go", () => {
  const [sound] = renderMidi(midiFile([track([[0, 0x90, 60, 100]], 1500)]), {
    instrument: clarinet,
    dry: true,
  }).channels;
  expect(level(during(sound, 1.3, 1.5))).toBeGreaterThan(-30);
  expect(sound.length / RATE).toBeLessThan(2.5);
});

test("a mix that would clip does so only when dry", () => {
  const chord = midiFile([
    track(
      Array.from({ length: 40 }, (_, i) => [0, 0x90, 40 + i, 127]),
      300,
    ),
  ]);
  expect(peak(renderMidi(chord, { instrument: guitarSteel, dry: true }).channels[0])).toBeGreaterThan(1);
  expect(peak(renderMidi(chord, { instrument: guitarSteel }).channels[0])).toBeLessThan(1);
});

test("without an instrument, programs choose, and no note is left out", () => {
  const onNotice = vi.fn();
  const fileOf = (...more) => midiFile([track([[0, 0xc0, 71], ...more, [100, 0x90, 60, 100], [600, 0x80, 60, 0]])]);
  const [alone, band] = [fileOf(), fileOf([0, 0x99, 36, 100])].map(
    (file) => renderMidi(file, { dry: true, onNotice }).channels[0],
  );
  const gain = 10 ** (orchestrate(readMidi(fileOf()))[0].gain / 20);
  expect(
    difference(
      alone,
      render(clarinet, { notes }).channels[0].map((sample) => sample * gain),
    ),
  ).toBeLessThan(1e-6);
  expect([alone, band].map((sound) => peak(sound.subarray(0, 4000)) > 0.1)).toEqual([false, true]);
  expect(onNotice).not.toHaveBeenCalled();
});

test.each([
  [{ params: { reedStifness: 0.5 } }, "unknown-name", 'the nearest is "reedStiffness"'],
  [{ params: { constructor: 0.5 } }, "unknown-name", 'unknown clarinet parameter "constructor"'],
  [{ params: { reedStiffness: 2 } }, "bad-value", "reedStiffness must be a number from 0 to 1, not 2"],
  [{ params: { reedStiffness: NaN } }, "bad-value", "not NaN"],
  [{ params: { reedStiffness: "0.5" } }, "bad-value", 'not "0.5"'],
  [{ voices: 129 }, "bad-value", "voices must be a whole number from 1 to 128"],
  [{ sampleRate: 0 }, "bad-value", "the sample rate must be a number from 8000"],
  [{ second: 1 }, "unknown-name", 'the nearest is "seconds"'],
  [{ seconds: 10000 }, "too-large", "a render in memory is limited to 5592 s"],
  [{ notes: [{ key: "C4", duration: 1 }] }, "bad-value", "notes[0].key must be a number"],
  [{ notes: [{ key: 60, duration: 1, velocity: 100 }] }, "bad-value", "notes[0].velocity must be a number from 0 to 1"],
])("bad options give a typed error: %j", (options, code, message) => {
  const attempt = () => render(clarinet, { notes, ...options });
  expect(attempt).toThrow(WindwireError);
  expect(attempt).toThrow(expect.objectContaining({ code, message: expect.stringContaining(message) }));
});

test("a choice's name plays as its number does", () => {
  const [named, numbered, usual] = ["open", 1, 0].map(
    (register) => render(clarinet, { notes, seconds: 0.5, params: { register } }).channels[0],
  );
  expect(difference(named, numbered)).toBe(0);
  expect(difference(named, usual)).toBeGreaterThan(0.01);
});
