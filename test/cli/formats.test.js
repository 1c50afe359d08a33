import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { applyEffect, echo } from "windwire/core";
import { scratch, wavOf } from "../support/cli.js";
import { during, partial, sine } from "../support/sound.js";

/** Each holds 0.1 s of 1000 Hz on the left and 500 Hz on the right, at half of full scale. */
const sound = (name) => readFileSync(`test/cli/sounds/${name}`);
const CODED = ["tone.flac", "tone.aiff", "tone.mp3", "tone.ogg", "tone.opus"];

/** The same samples under the header that files of over 4 GB have. */
function asRf64(wav) {
  const start = wav.indexOf("data");
  const sizes = Buffer.concat([Buffer.from("ds64"), Buffer.from([28, 0, 0, 0]), Buffer.alloc(28)]);
  sizes.writeBigUInt64LE(BigInt(wav.readUInt32LE(start + 4)), 16);
  const unknown = Buffer.alloc(4, 0xff);
  return Buffer.concat([
    Buffer.from("RF64"),
    unknown,
    Buffer.from("WAVE"),
    sizes,
    wav.subarray(12, start + 4),
    unknown,
    wav.subarray(start + 8),
  ]);
}
const tagged = (file) => Buffer.concat([Buffer.from("ID3\x03\0\0\0\0\0\x14"), Buffer.alloc(20), file]);

test.each([
  ...[...CODED, "tone-mu.wav", "tone-a.wav"].map((name) => [name, sound(name)]),
  ["RF64", asRf64(sound("tone-mu.wav"))],
  ["a tagged MP3", tagged(sound("tone.mp3"))],
  ["a tagged FLAC", tagged(sound("tone.flac"))],
])("process reads %s by its content", (_, file) => {
  const { windwire, read } = scratch({ input: file });
  expect(windwire("process input -o out.wav --effect ECHO")).toMatchObject({ status: 0, stderr: "" });
  const { rate, channels } = wavOf(read("out.wav"));
  expect(rate).toBe(48000);
  [1000, 500].forEach((frequency, side) => {
    const heard = partial(during(channels[side], 0.03, 0.09), frequency);
    expect(heard.frequency).toBeCloseTo(frequency, -1);
    const [expected] = applyEffect(echo, [sine(frequency, 4800).map((sample) => sample / 2)]).channels;
    expect(Math.abs(heard.level - partial(during(expected, 0.03, 0.09), frequency).level)).toBeLessThan(1);
  });
});

test.each(CODED)("a damaged %s gets one line, and no file", (name) => {
  const { windwire, names } = scratch({ input: Buffer.concat([sound(name).subarray(0, 38), Buffer.alloc(40, 0x55)]) });
  const { status, stderr } = windwire("process input -o out.wav --effect echo");
  expect([status, names()]).toEqual([1, ["input"]]);
  expect(stderr).toMatch(/^windwire: input: broken .* file: [^\n]*\n$/);
});
