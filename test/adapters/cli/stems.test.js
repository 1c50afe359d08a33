import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch, wavOf } from "../../support/cli.js";
import { midiFile, track } from "../../support/midi.js";
import { difference, during, hertz, partial, peak } from "../../support/sound.js";

const part = (name, channel, program, key, from) =>
  track([
    [0, 0xff, 3, Buffer.byteLength(name), ...Buffer.from(name)],
    [0, 0xc0 + channel, program],
    [from, 0x90 + channel, key, 70],
    [from + 300, 0x80 + channel, key, 0],
  ]);
const TRIO = midiFile([part("../../Flûte: $(1)\0", 0, 73, 72, 0), part("", 1, 24, 52, 500), part("..", 9, 0, 42, 900)]);
const NAMES = ["01 Flûte 1", "02 Classical guitar", "10 Drum kit"];

test("stems are named for their parts, hold one each, and add up to the mix sample for sample", () => {
  const { windwire, read, folder } = scratch({ "in.mid": TRIO });
  expect(windwire("render in.mid -o mix.wav --stems a/stems --format f32")).toMatchObject({ status: 0, stderr: "" });
  expect(readdirSync(join(folder, "a/stems"))).toEqual(NAMES.map((name) => `${name}.wav`));
  const [mix, ...stems] = ["mix", ...NAMES.map((name) => `a/stems/${name}`)].map(
    (name) => wavOf(read(`${name}.wav`)).channels[0],
  );
  expect(stems.map(({ length }) => length)).toEqual(Array(3).fill(mix.length));
  expect(partial(during(stems[0], 0.1, 0.3), hertz(72)).frequency).toBeCloseTo(hertz(72), -1);
  expect([peak(during(stems[1], 0, 0.5)), peak(during(stems[2], 0, 0.9))]).toEqual([0, 0]);
  const sum = mix.map((_, n) => stems[0][n] + stems[1][n] + stems[2][n]);
  expect(difference(sum, mix)).toBeLessThan(peak(mix) / 300);
});

test("stems need no mix, and take its format if there is one", () => {
  const { windwire, names } = scratch({ "in.mid": TRIO });
  windwire("render in.mid --stems .");
  windwire("render in.mid --stems . -o mix.flac");
  expect(names()).toEqual([...NAMES.flatMap((name) => [`${name}.flac`, `${name}.wav`]), "in.mid", "mix.flac"]);
});

test.each([
  ["render in.mid --stems stems -o nowhere/mix.wav", "cannot write nowhere/mix.wav"],
  ["render in.mid --stems in.mid", "cannot make the folder in.mid"],
  ["render empty.mid --stems stems", "no notes"],
])("%s fails in one line and leaves nothing", (line, message) => {
  const { windwire, names } = scratch({ "in.mid": TRIO, "empty.mid": midiFile([track([])]) });
  const { status, stderr } = windwire(line);
  expect([status, stderr.split("\n"), names()]).toEqual([
    1,
    [expect.stringContaining(message), ""],
    ["empty.mid", "in.mid"],
  ]);
});
