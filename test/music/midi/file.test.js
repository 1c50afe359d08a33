import { expect, test } from "vitest";
import { readMidi, WindwireError } from "windwire/core";
import { chunk, midiFile, track } from "../../support/midi.js";
import { seeded } from "../../support/random.js";

const note = [
  [100, 0x90, 60, 90],
  [600, 0x80, 60, 0],
];
const plain = midiFile([track(note, 1000)]);
const timesOf = (file) => readMidi(file).messages.map(({ time }) => Number(time.toFixed(6)));

test("a file gives its messages in seconds, and lasts to the end of its track", () => {
  expect(readMidi(plain)).toEqual({
    seconds: 1,
    bars: [{ number: 1, index: 0, time: 0, beats: [0, 0.5, 1, 1.5] }],
    messages: [
      { time: 0.1, bytes: [0x90, 60, 90], port: 0 },
      { time: 0.6, bytes: [0x80, 60, 0], port: 0 },
    ],
  });
});

test.each([
  ["an unknown chunk", midiFile([chunk("XFIH", [1, 2, 3]), track(note, 1000)], { count: 1 })],
  ["trailing bytes", Uint8Array.from([...plain, ...Array(37).fill(0x1a)])],
  ["a RIFF wrapper", Uint8Array.from([...Buffer.from("RIFF\0\0\0\0RMIDdata\0\0\0\0"), ...plain])],
  ["running status across a text event", midiFile([track([note[0], [200, 0xff, 1, 1, 65], [600, 60, 0]], 1000)])],
  ...[
    ["a sequence number of no bytes", 0, 0],
    ["a time signature of five bytes", 0x58, 5, 4, 2, 24, 8, 0],
    ["a key signature of one byte", 0x59, 1, 3],
    ["a tempo of two bytes", 0x51, 2, 7, 7],
    ["a port of no bytes", 0x21, 0],
    ["a meta event that nobody knows", 0x6a, 2, 0x90, 0xff],
  ].map(([name, ...bytes]) => [name, midiFile([track([[0, 0xff, ...bytes], ...note], 1000)])]),
  [
    "messages that F7 escapes",
    midiFile([
      track(
        note.map(([tick, ...bytes]) => [tick, 0xf7, 4, 0xf8, ...bytes]),
        1000,
      ),
    ]),
  ],
  ["a place in a larger buffer", Uint8Array.from([9, 9, 9, ...plain]).subarray(3)],
  ["an ArrayBuffer", plain.slice().buffer],
])("%s changes nothing", (_, file) => {
  expect(readMidi(file)).toEqual(readMidi(plain));
});

const RHYTHM = [0x41, 0x10, 0x42, 0x12, 0x40, 0x1a, 0x15, 2, 15, 0xf7];
test.each([
  [
    "in packets",
    [
      [0, 0xf0, 4, ...RHYTHM.slice(0, 4)],
      [2, 0xf7, 3, ...RHYTHM.slice(4, 7)],
      [5, 0xff, 1, 0],
      [5, 0xf7, 3, ...RHYTHM.slice(7)],
    ],
  ],
  ["that F7 escapes", [[5, 0xf7, 11, 0xf0, ...RHYTHM]]],
])("a system-exclusive message %s is read whole", (_, events) => {
  expect(readMidi(midiFile([track(events)])).messages).toEqual([{ time: 0.005, bytes: [0xf0, ...RHYTHM], port: 0 }]);
});

test("a tempo in one track times the others", () => {
  expect(timesOf(midiFile([track([[200, 0xff, 0x51, 3, 0x0f, 0x42, 0x40]]), track(note)]))).toEqual([0.1, 1]);
});

test("SMPTE division counts frames, and the tracks of format 2 play in turn", () => {
  expect(timesOf(midiFile([track(note)], { division: 0xe750 }))).toEqual([0.05, 0.3]);
  expect(timesOf(midiFile([track(note, 1000), track(note)], { format: 2 }))).toEqual([0.1, 0.6, 1.1, 1.6]);
});

test("the end of one note does not cut short a later one of the same key, unless that would leave it stuck", () => {
  const overlap = [
    [0, 0x90, 60, 90],
    [100, 0x90, 60, 90],
    [100, 0x80, 60, 0],
  ];
  expect(timesOf(midiFile([track([...overlap, [500, 0x80, 60, 0]])]))).toEqual([0, 0.1, 0.5, 0.5]);
  expect(timesOf(midiFile([track(overlap)]))).toEqual([0, 0.1, 0.1, 0.1]);
});

test.each([
  [new Uint8Array(), "not a MIDI file: it is empty"],
  [Buffer.from("RIFF....WAVEfmt "), "not a MIDI file"],
  [plain.subarray(0, 12), "its header is cut short"],
  [plain.subarray(0, 26), "track 1, at byte 14, is cut short"],
  [midiFile([track(note)], { count: 2 }), "promises 2 tracks, and it holds 1"],
  [midiFile([track(note), chunk("MTrk", [0, 0x90, 60])]), /track 2, at byte \d+, ends inside a message/],
  [midiFile([track(note)], { division: 0 }), "division of zero"],
  [new Uint8Array(9 * 2 ** 20), "the limit is 8388608"],
  ["song.mid", "expected the bytes of a MIDI file"],
  [Promise.resolve(), "not a promise, which needs an await"],
])("a bad file is refused with its cause (%#)", (file, message) => {
  expect(() => readMidi(file)).toThrow(message);
});

test("a damaged file gives a result or our own error", () => {
  const random = seeded(3);
  const outcomes = new Set();
  for (let trial = 0; trial < 2000; trial++) {
    const file = plain.map((byte) => (random() < 0.06 ? random.whole(0, 255) : byte));
    try {
      outcomes.add(Number.isFinite(readMidi(file).seconds) ? "read" : "nonsense");
    } catch (error) {
      outcomes.add(error instanceof WindwireError ? "refused" : error);
    }
  }
  expect(outcomes).toEqual(new Set(["read", "refused"]));
});
