import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { applyEffect, echo, encodeWav } from "windwire/core";
import { ByteReader } from "../../../src/base/sound-files/bytes.ts";
import { readSound } from "../../../src/base/sound-files/sound.ts";
import { scratch, wavOf } from "../../support/cli.js";
import { midiFile, track } from "../../support/midi.js";
import { during, partial, peak, sine } from "../../support/sound.js";

/** Each holds 0.1 s of 1000 Hz on the left and 500 Hz on the right, at half of full scale. */
const sound = (name) => readFileSync(`test/adapters/cli/sounds/${name}`);
const gap = (a, b) => peak(Float32Array.from(b, (sample, n) => sample - (a[n] ?? 1)));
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

/** An AIFF-C file of one channel at 48 kHz. Its samples may come before the chunk that describes them. */
function aiff(encoding, bits, frames, samples) {
  const chunk = (name, body) => {
    const size = Buffer.alloc(4);
    size.writeUInt32BE(body.length);
    return Buffer.concat([Buffer.from(name), size, body, Buffer.alloc(body.length & 1)]);
  };
  const common = Buffer.concat([
    Buffer.from("000100000000" + "0000400ebb80000000000000", "hex"),
    Buffer.from(`${encoding}\0\0`),
  ]);
  common.writeUInt32BE(frames, 2);
  common.writeUInt16BE(bits, 6);
  const sound = chunk("SSND", Buffer.concat([Buffer.alloc(8), samples]));
  const chunks = bits === 24 ? [sound, chunk("COMM", common)] : [chunk("COMM", common), sound];
  return chunk("FORM", Buffer.concat([Buffer.from("AIFC"), ...chunks]));
}

async function samplesIn(file) {
  const notices = [];
  const { stretches, sampleRate } = await readSound(ByteReader.of(file), (notice) => notices.push(notice));
  const channels = [];
  for await (const stretch of stretches) stretch.forEach((side, i) => (channels[i] ??= []).push(...side));
  return { channels, sampleRate, notices };
}

test.each([
  ["NONE", 8, "40e000"],
  ["raw ", 8, "c06080"],
  ["twos", 16, "4000e0000000"],
  ["sowt", 16, "004000e00000"],
  ["NONE", 20, "400000e00000000000"],
  ["in24", 24, "400000e00000000000"],
  ["42n1", 24, "0000400000e0000000"],
  ["23ni", 32, "00000040000000e000000000"],
  ["FL32", 32, "3f000000be80000000000000"],
  ["fl64", 64, "3fe0000000000000bfd00000000000000000000000000000"],
  ["ALAW", 16, "a535d5"],
  ["ulaw", 16, "8f1fff"],
])("AIFF-C in %s of %i bits holds a half, minus a quarter and nothing", async (encoding, bits, bytes) => {
  expect(await samplesIn(aiff(encoding, bits, 3, Buffer.from(bytes, "hex")))).toEqual({
    channels: [[0.5, -0.25, 0].map((sample) => expect.closeTo(sample, /law/i.test(encoding) ? 1.4 : 9))],
    sampleRate: 48000,
    notices: [],
  });
});

test("an AIFF that is cut off gives what it has and says so, and a compressed one is decoded", async () => {
  const { channels, notices } = await samplesIn(sound("tone.aiff").subarray(0, -1000));
  expect([channels[0].length, notices]).toEqual([4550, [expect.stringContaining("cut short")]]);
  expect((await samplesIn(aiff("ima4", 16, 2, Buffer.alloc(68, 0x19)))).channels[0]).toHaveLength(128);
});

test("a mono MP3 stays mono", () => {
  const { windwire, read } = scratch({ input: sound("mono.mp3") });
  expect(windwire("process input -o out.wav --effect amp").status).toBe(0);
  expect(wavOf(read("out.wav")).channels).toHaveLength(1);
});

const TUNE = midiFile([
  track([
    [0, 0x90, 69, 100],
    [300, 0x80, 69, 0],
  ]),
]);

test.each(["s16", "s24"])("a FLAC of %s holds the very samples of the WAV, and says how many", async (format) => {
  const { windwire, read } = scratch({ "in.mid": TUNE });
  for (const name of ["out.wav", "out.FLAC"])
    expect(windwire(`render in.mid -o ${name} --format ${format}`)).toMatchObject({ status: 0, stderr: "" });
  const [wav, flac] = [read("out.wav"), read("out.FLAC")];
  const { channels } = await samplesIn(flac);
  expect(gap(channels[1], wavOf(wav).channels[1])).toBeLessThan(1e-4);
  expect(flac.readUInt32BE(22)).toBe(wavOf(wav).channels[0].length);
  expect(flac.toString("hex", 26, 42)).toBe(createHash("md5").update(wav.subarray(44)).digest("hex"));
});

test("an Ogg sounds as the WAV does, and repeats", async () => {
  const { windwire, read } = scratch({ "in.mid": TUNE });
  for (const name of ["out.wav", "a.ogg", "b.ogg"]) windwire(`render in.mid -o ${name}`);
  const [[left], [coded]] = [wavOf(read("out.wav")).channels, (await samplesIn(read("a.ogg"))).channels];
  expect(gap(coded, left)).toBeLessThan(peak(left) / 5);
  expect(read("a.ogg").equals(read("b.ogg"))).toBe(true);
});

test.each([
  ["render in.mid -o out.mp3", "must end in .wav, .flac or .ogg"],
  ["process in.wav -o out.aiff --effect echo", "must end in .wav, .flac or .ogg"],
  ["render in.mid -o out.flac --format f32", "FLAC cannot hold f32"],
  ["render in.mid -o out.ogg --format s16", "leave --format out"],
])("%s is refused in one line, with no file", (line, message) => {
  const { windwire, names } = scratch({ "in.mid": TUNE, "in.wav": sound("tone-a.wav") });
  const { status, stderr } = windwire(line);
  expect([status, stderr.split("\n"), names()]).toEqual([
    1,
    [expect.stringContaining(message), ""],
    ["in.mid", "in.wav"],
  ]);
});

test("IMA samples are taken low nibble first", async () => {
  const packet = Buffer.concat([Buffer.from([0, 0, 0xf7]), Buffer.alloc(31)]);
  const [first, second] = (await samplesIn(aiff("ima4", 16, 1, packet))).channels[0];
  // At the first step of 7, a nibble of 7 adds 7 + 3 + 1. The step is then 16, and 15 takes off 16 + 8 + 4 + 2.
  expect([first, second].map((sample) => sample * 2 ** 15)).toEqual([11, -19]);
});

describe("a long file that has come to harm", () => {
  const encoded = (extension) => {
    const noisy = sine(440, 6 * 48000).map((x, n) => 0.4 * x + 0.1 * Math.sin(n * n));
    const { windwire, read } = scratch({ "in.wav": encodeWav({ channels: [noisy], sampleRate: 48000 }) });
    windwire(`process in.wav -o out.${extension} --effect amp --set drive=0`);
    return read(`out.${extension}`);
  };

  test("a FLAC goes on in time after damage, and is whole with an ID3v1 tag", async () => {
    const file = encoded("flac");
    const [whole] = (await samplesIn(file)).channels;
    const tagged = await samplesIn(Buffer.concat([file, Buffer.from("TAG"), Buffer.alloc(125)]));
    expect([tagged.channels[0].length, tagged.notices]).toEqual([whole.length, []]);
    const { channels, notices } = await samplesIn(Buffer.from(file).fill(0, 50000, 54096));
    expect([channels[0].length, gap(channels[0].slice(96000), whole.slice(96000))]).toEqual([whole.length, 0]);
    expect(notices).toEqual([expect.stringMatching(/0\.(09|17) s of its 6\.\d\d s is missing/)]);
  });

  test("an Ogg that is cut in half says where it ends", async () => {
    const file = encoded("ogg");
    expect((await samplesIn(file)).notices).toEqual([]);
    const { notices } = await samplesIn(file.subarray(0, file.length >> 1));
    expect(notices).toEqual([expect.stringMatching(/all after [23]\.\d\d s is missing/)]);
  });
});

test("Ogg names the rates that it takes", () => {
  const { stderr } = scratch({ "in.mid": TUNE }).windwire("render in.mid -o out.ogg --sample-rate 384000");
  expect(stderr).toMatch(/Ogg Vorbis takes rates of up to 200000 Hz/);
});
