import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test, vi } from "vitest";
import { clarinet, instruments, renderMidi } from "windwire/core";
import { CLI, scratch, wavOf } from "../../support/cli.js";
import { midiFile, track } from "../../support/midi.js";
import { difference } from "../../support/sound.js";

const song = midiFile([
  track([
    [100, 0x90, 60, 100],
    [400, 0x80, 60, 0],
  ]),
]);
const files = { "in.mid": song, "text.mid": "hello", "out.wav": "earlier" };

test.each([
  // Dither adds up to one step to the rounding.
  ["s16", 3 * 2 ** -16],
  ["s24", 2 ** -24],
  ["f32", 0],
])("render writes the library's samples as %s", (format, rounding) => {
  const { windwire, read } = scratch(files);
  const { status, stderr } = windwire(
    `render in.mid -o out.wav --instrument clarinet --set breath=0.7 --set vibrato=9 --sample-rate 44100 --format ${format}`,
  );
  expect([status, stderr]).toEqual([0, ""]);
  const { rate, channels } = wavOf(read("out.wav"));
  const expected = renderMidi(song, {
    instrument: clarinet,
    params: { breath: 0.7, vibrato: 9 },
    sampleRate: 44100,
  }).channels;
  expect(rate).toBe(44100);
  for (const side of [0, 1]) expect(difference(channels[side], expected[side])).toBeLessThanOrEqual(rounding);
});

test.each([
  ["in.mid -o out.wav --instrument clarinett", 'unknown instrument "clarinett": the nearest is "clarinet"'],
  ["in.mid -o out.wav --instrument toString", 'unknown instrument "toString"'],
  ["in.mid -o out.wav --instrument clarinet --set reed=1", 'unknown clarinet parameter "reed"'],
  ["in.mid -o out.wav --instrument clarinet --set breath=7", "breath must be a number from 0 to 1, not 7"],
  ["in.mid -o out.wav --instrument clarinet --set breath=", 'breath must be a number from 0 to 1, not ""'],
  ["in.mid -o out.wav --instrument clarinet --set register=opne", 'unknown register "opne": the nearest is "open"'],
  ["in.mid -o out.wav --set breath", "--set takes NAME=VALUE"],
  ["in.mid -o out.wav --sample-rate fast", '--sample-rate must be a number, not "fast"'],
  ["in.mid -o out.wav --format mp3", "s16, s24, f32"],
  ["in.mid -o out.wav --dyr", "Did you mean --dry?"],
  ["in.mid", "required option"],
  ["text.mid -o out.wav", "text.mid: not a MIDI file"],
  ["gone.mid -o out.wav", "cannot read gone.mid: no such file or directory"],
  ["in.mid -o nowhere/out.wav", "cannot write nowhere/out.wav: no such file or directory"],
  ["in.mid -o .", "cannot write .: it is a folder"],
  ["in.mid -o in.mid", "it is also the output"],
])("render %s fails in one line and touches no file", (line, message) => {
  const { windwire, read, names } = scratch(files);
  const { status, stderr } = windwire(`render ${line}`);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^windwire: [^\n]+\n$/);
  expect(stderr).toContain(message);
  expect([names(), `${read("out.wav")}`]).toEqual([["in.mid", "out.wav", "text.mid"], "earlier"]);
});

test("an interrupted render leaves the earlier output whole, and no draft", async () => {
  const { folder, read, names } = scratch({ ...files, "in.mid": midiFile([track([[0, 0x90, 60, 100]], 3_600_000)]) });
  const child = spawn(process.execPath, [CLI, "render", "in.mid", "-o", "out.wav", "--instrument", "clarinet"], {
    cwd: folder,
  });
  await vi.waitUntil(() => names().length === 4, 30_000);
  child.kill("SIGINT");
  await once(child, "exit");
  expect([names(), `${read("out.wav")}`]).toEqual([["in.mid", "out.wav", "text.mid"], "earlier"]);
});

test("list names every instrument, and every parameter of one with its range", () => {
  const { windwire } = scratch({});
  const ids = windwire("list")
    .stdout.split("\n")
    .map((line) => line.split(" ")[0]);
  expect(ids).toEqual(expect.arrayContaining(Object.keys(instruments)));
  const { stdout } = windwire("list clarinet");
  for (const [name, { min, max }] of Object.entries(clarinet.params))
    expect(stdout).toMatch(new RegExp(`^${name} +${min} to ${max}`, "m"));
  expect(windwire("list nothing").status).toBe(1);
});
