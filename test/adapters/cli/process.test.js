import { expect, test } from "vitest";
import { applyEffect, echo } from "windwire/core";
import { scratch, wavOf } from "../../support/cli.js";
import { difference, during, peak, sine } from "../../support/sound.js";

const SOUND = [440, 700].map((frequency) =>
  sine(frequency, 20001, 44100).map((sample) => Math.round(100 * sample) / 128),
);

function numbers(...fields) {
  return Buffer.concat(
    fields.map(([value, bytes]) => Buffer.from(Array.from({ length: bytes }, (_, i) => (value >>> (8 * i)) & 255))),
  );
}

function chunk(name, body, size = body.length) {
  return Buffer.concat([Buffer.from(name), numbers([size, 4]), body, Buffer.alloc(body.length & 1)]);
}

function wav({ bits = 16, tag = 1, channels = 2, rate = 44100, extensible, before = [], after = [], size } = {}) {
  const width = bits / 8;
  const samples = Buffer.alloc(SOUND[0].length * channels * width);
  for (let i = 0; i < samples.length / width; i++) {
    const value = SOUND[(i % channels) % 2][Math.floor(i / channels)];
    if (tag === 3) samples[bits === 32 ? "writeFloatLE" : "writeDoubleLE"](value, i * width);
    else if (bits === 8) samples[i] = 128 + 128 * value;
    else samples.writeIntLE(value * 2 ** (bits - 1), i * width, width);
  }
  const format = numbers(
    [extensible ? 0xfffe : tag, 2],
    [channels, 2],
    [rate, 4],
    [rate * channels * width, 4],
    [channels * width, 2],
    [bits, 2],
  );
  const more = extensible
    ? [numbers([22, 2], [bits, 2], [3, 4], [tag, 4]), Buffer.from("00001000800000aa00389b71", "hex")]
    : [];
  const chunks = [
    ...before,
    chunk("fmt ", Buffer.concat([format, ...more])),
    ...before,
    chunk("data", samples, size),
    ...after,
  ];
  return chunk("RIFF", Buffer.concat([Buffer.from("WAVE"), ...chunks]), size);
}

test.each([
  { bits: 8 },
  { bits: 16 },
  { bits: 24, channels: 1 },
  { bits: 32 },
  { bits: 32, tag: 3 },
  { bits: 64, tag: 3, channels: 1, rate: 8000 },
  { bits: 24, extensible: true, rate: 192000 },
  { bits: 32, tag: 3, extensible: true },
  { before: [chunk("JUNK", Buffer.alloc(7))], after: [chunk("LIST", Buffer.from("INFOtext!"))] },
  { size: 0 },
  { size: 0xffffffff },
])("process gives the same sound, with its whole tail, from variant %#", (variant) => {
  const { windwire, read } = scratch({ "in.wav": wav(variant) });
  const { status, stderr } = windwire("process in.wav -o out.wav --effect echo --set height=30 --format f32");
  expect([status, stderr]).toEqual([0, ""]);
  const { channels = 2, rate = 44100 } = variant;
  const expected = applyEffect(echo, SOUND.slice(0, channels), { sampleRate: rate, params: { height: 30 } }).channels;
  const output = wavOf(read("out.wav"));
  expect([output.rate, output.channels.length]).toEqual([rate, channels]);
  expect(Math.abs(output.channels[0].length - 20001 - ((Math.hypot(60, 30) - 30) / 345) * rate)).toBeLessThan(3);
  output.channels.forEach((channel, side) => expect(difference(channel, expected[side])).toBe(0));
});

test("the room makes stereo of a mono file, and rings on after it", () => {
  const { windwire, read } = scratch({ "in.wav": wav({ channels: 1 }) });
  windwire("process in.wav -o out.wav --effect room --set reverb=0.2");
  const [left, right] = wavOf(read("out.wav")).channels.map((channel) => during(channel, 0.6, 1, 44100));
  expect(peak(left)).toBeGreaterThan(0.005);
  expect(difference(left, right)).toBeGreaterThan(0.005);
});

test("a file that is cut short is processed as far as it goes, with a note", () => {
  const { status, stderr } = scratch({ "in.wav": wav().subarray(0, 5001) }).windwire(
    "process in.wav -o out.wav --effect echo",
  );
  expect([status, stderr]).toEqual([0, expect.stringMatching(/cut short/)]);
});

test.each([
  [/GSM/, wav({ bits: 8, tag: 0x31 })],
  [/6 channels/, wav({ channels: 6 })],
  [/sample rate of in.wav/, wav({ rate: 0 })],
  [/broken FLAC file/, Buffer.from("fLaC0000000000")],
  [/it is empty/, Buffer.alloc(0)],
  [/cut short/, wav().subarray(0, 26)],
  [/unknown effect "rom": the nearest is "room"/, wav(), "rom"],
  [/decay must be a number from/, wav(), "room --set decay=99"],
])("process refuses in one line, and writes nothing: %s", (message, file, effect = "echo") => {
  const { windwire, names } = scratch({ "in.wav": file });
  const { status, stderr } = windwire(`process in.wav -o out.wav --effect ${effect}`);
  expect([status, stderr.trim().split("\n"), names()]).toEqual([1, [expect.stringMatching(message)], ["in.wav"]]);
});
