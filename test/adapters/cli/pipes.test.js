import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { renderMidi } from "windwire/core";
import { CLI, scratch, wavOf } from "../../support/cli.js";
import { midiFile, track } from "../../support/midi.js";
import { difference, during, level } from "../../support/sound.js";

const duet = (...before) =>
  midiFile([track([...before, [0, 0x90, 60, 90], [0, 0x91, 67, 90], [1500, 0x80, 60, 0], [1500, 0x81, 67, 0]])]);
const DUET = duet();
const piped = (line, input) => spawnSync(process.execPath, [CLI, ...line.split(" ")], { input, maxBuffer: 2 ** 26 });
/** A header that was written before the length was known is 44 bytes in either file. */
const samplesOf = (wav) => wav.subarray(44);

test("- reads standard input and writes WAV to standard output, with the samples of a file", () => {
  const { windwire, read } = scratch({ "in.mid": DUET });
  windwire("render in.mid -o out.wav");
  const rendered = piped("render - -o -", DUET);
  expect([rendered.status, `${rendered.stderr}`]).toEqual([0, ""]);
  expect(samplesOf(rendered.stdout).equals(samplesOf(read("out.wav")))).toBe(true);
  const processed = piped("process - -o - --effect room", rendered.stdout);
  expect([processed.status, `${processed.stderr}`, processed.stdout.length > rendered.stdout.length]).toEqual([
    0,
    "",
    true,
  ]);
  const broken = piped("render - -o -", "no music");
  expect([broken.status, broken.stdout.length, `${broken.stderr}`]).toEqual([
    1,
    0,
    expect.stringMatching(/^windwire: standard input: /),
  ]);
});

test("a reader that closes early ends it quietly", async () => {
  const child = spawn(process.execPath, [CLI, "render", "-", "-o", "-"]);
  let said = "";
  child.stderr.on("data", (text) => (said += text));
  child.stdin.end(DUET);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([(await once(child, "close"))[0], said]).toEqual([0, ""]);
});

test("--from, --to, --mute and --gain are the library's, and a wrong one is named", () => {
  const { windwire, read, names } = scratch({ "in.mid": DUET });
  expect(windwire("render in.mid -o out.wav --format f32 --from 0.2 --to 0.6 --mute 2,5 --gain 1=-6").stderr).toBe("");
  const expected = renderMidi(DUET, { from: 0.2, to: 0.6, muted: [2], gains: { 1: -6 } });
  expect(difference(wavOf(read("out.wav")).channels[0], expected.channels[0])).toBe(0);
  expect(windwire("render in.mid -o x.wav --gain loud").stderr).toMatch(/--gain takes CHANNEL=DB/);
  expect(windwire("render in.mid --stems a/b -o /dev/full").status).toBe(1);
  expect(names()).toEqual(["in.mid", "out.wav"]);
});

test("a file that sends nothing to the room gets a notice, and --room overrides it", () => {
  const { windwire, read } = scratch({ "dry.mid": duet([0, 0xb0, 91, 0], [0, 0xb1, 91, 0]) });
  expect(windwire("render dry.mid -o dry.wav").stderr).toMatch(/controller 91.*--room/);
  expect(windwire("render dry.mid -o wet.wav --room 0.5").stderr).toBe("");
  const [dry, wet] = ["dry.wav", "wet.wav"].map((name) => level(during(wavOf(read(name)).channels[0], 1.9, 2)));
  expect(wet).toBeGreaterThan(dry + 10);
});

test("16-bit samples are dithered, the same way each time", () => {
  const { windwire, read } = scratch({ "in.mid": DUET });
  const [once16, again, exact] = ["s16", "s16", "f32"].map((format) => {
    windwire(`render in.mid -o out.wav --dry --format ${format}`);
    return during(wavOf(read("out.wav")).channels[0], 0.1, 1);
  });
  expect(difference(once16, again)).toBe(0);
  // Rounding adds a twelfth of a step squared, and triangular noise twice that.
  expect(level(once16.map((x, n) => (x - exact[n]) * 2 ** 15))).toBeCloseTo(10 * Math.log10(3 / 12), 0.5);
});
