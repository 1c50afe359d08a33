import { expect, test } from "vitest";
import { renderMidi } from "windwire/core";
import { scratch, wavOf } from "../../support/cli.js";
import { midiFile, track } from "../../support/midi.js";
import { difference, level } from "../../support/sound.js";

/** Programs with an amplifier and a section, two panned pianos with a pedal, a chorus send, and drums. */
const band = midiFile([
  track([
    ...[0, 0, 30, 48, 73].map((program, channel) => [0, 0xc0 | channel, program]),
    [0, 0xb0, 10, 20],
    [0, 0xb1, 10, 100],
    [0, 0xb1, 64, 127],
    [0, 0xb4, 93, 90],
    ...Array.from({ length: 36 }, (_, i) => {
      const channel = [0, 1, 2, 3, 4, 9][i % 6];
      const tick = 90 * i + (i < 18 ? 0 : 12000);
      return [
        [tick, 0x90 | channel, 48 + ((i * 5) % 24), 90],
        [tick + 70, 0x80 | channel, 48 + ((i * 5) % 24), 0],
      ];
    }).flat(),
  ]),
]);
const expected = renderMidi(band).channels;

test.each([1, 2, 3, 16])("on %i threads the samples are the library's, to the end of the tail", (threads) => {
  const { windwire, read } = scratch({ "in.mid": band });
  expect(windwire(`render in.mid -o out.wav --format f32 --threads ${threads}`)).toMatchObject({
    status: 0,
    stderr: "",
  });
  const { channels } = wavOf(read("out.wav"));
  expect(level(channels[0])).toBeGreaterThan(-50);
  expect(channels[0].length).toBe(expected[0].length);
  expect(channels.map((channel, side) => difference(channel, expected[side]))).toEqual([0, 0]);
});

/** Pedalled chords, a silence in which all falls asleep, and more. */
const piano = midiFile([
  track([
    [0, 0xb0, 64, 127],
    ...Array.from({ length: 40 }, (_, i) => {
      const [tick, key] = [37 * i + (i < 30 ? 0 : 14000), 36 + ((i * 7) % 60)];
      return [
        [tick, 0x90, key, 30 + 2 * i],
        [tick + 50, 0x80, key, 0],
      ];
    }).flat(),
    [1500, 0xb0, 64, 0],
  ]),
]);

test("a lone piano gives the same samples with its voices, its body and the room each on a thread", () => {
  const { windwire, read } = scratch({ "in.mid": piano });
  expect(windwire("render in.mid -o out.wav --format f32 --threads 3")).toMatchObject({ status: 0, stderr: "" });
  const [{ channels }, alone] = [wavOf(read("out.wav")), renderMidi(piano).channels];
  expect(level(channels[0])).toBeGreaterThan(-50);
  expect(channels.map((channel, side) => [channel.length, difference(channel, alone[side])])).toEqual(
    alone.map(({ length }) => [length, 0]),
  );
});

test("threads end when the file cannot be written, and a file with no notes needs none", () => {
  const { windwire, names } = scratch({ "in.mid": band, "empty.mid": midiFile([track([])]) });
  expect(windwire("render in.mid -o /dev/full --threads 3").stderr).toMatch(/cannot write/);
  expect(windwire("render in.mid -o out.wav --threads 0").stderr).toMatch(/--threads/);
  expect(windwire("render empty.mid -o empty.wav --threads 3").status).toBe(0);
  expect(names()).toEqual(["empty.mid", "empty.wav", "in.mid"]);
});
