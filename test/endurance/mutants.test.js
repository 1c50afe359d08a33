import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  createTuning,
  encodeWav,
  inputImpedance,
  instruments,
  loadRack,
  presets,
  readBore,
  readKeymap,
  readMidi,
  readScale,
  renderMidi,
  savePreset,
  saveRack,
  windFrom,
  WindwireError,
} from "windwire/core";
import { built } from "../../src/analysis/fit/kinds.ts";
import { ByteReader } from "../../src/base/sound-files/bytes.ts";
import { readWavSamples } from "../../src/base/sound-files/decode.ts";
import { readWavHeader } from "../../src/base/sound-files/header.ts";
import { EFFORT, PATIENCE } from "../support/effort.js";
import { chunk, midiFile, track } from "../support/midi.js";
import { seeded, whiteNoise } from "../support/random.js";

const MIDI = midiFile([
  track([
    [0, 0xff, 0x51, 3, 7, 161, 32],
    [0, 0xf0, 5, 0x7e, 0x7f, 9, 1, 0xf7],
    [0, 0xff, 3, 2, 65, 66],
  ]),
  track([
    [0, 0xff, 0x21, 1, 1],
    [0, 0xb0, 64, 0],
    [1, 0x90, 60, 90],
    [5, 62, 90],
    [9, 0xe0, 0, 70],
    [20, 0x80, 60, 0],
  ]),
]);

function mutate(original, random) {
  const bytes = [...original];
  for (let changes = random.whole(1, 3); changes > 0; changes--) {
    const at = random.whole(0, bytes.length - 1);
    random.pick([
      () => (bytes[at] = random.pick([0, 127, 128, 255, random.whole(0, 255), random.pick([...original])])),
      () => bytes.splice(at, random.pick([1, 4, bytes.length])),
      () => bytes.splice(at, 0, ...bytes.slice(at, at + 6)),
      () => bytes.fill(random.pick([0, 255, 57]), at, at + 4),
    ])();
  }
  return Uint8Array.from(bytes);
}

async function readWav(bytes) {
  const reader = new ByteReader(new Blob([bytes]).stream());
  for await (const stretch of readWavSamples(reader, await readWavHeader(reader), () => {}))
    if (!stretch[0].every(Number.isFinite)) throw new Error("not finite");
}

function playMidi(bytes) {
  if (readMidi(bytes).seconds > 2) return;
  const [sound] = renderMidi(bytes, { instrument: instruments.clarinet, sampleRate: 8000, dry: true }).channels;
  if (!sound.every(Number.isFinite)) throw new Error("not finite");
}

function measureBore(bytes) {
  const { peaks } = inputImpedance(readBore(bytes));
  if (!peaks.every(({ frequency, magnitude }) => Number.isFinite(frequency + magnitude))) throw new Error("not finite");
}

const compact = (json) => Buffer.from(JSON.stringify(JSON.parse(json)));
const FITTED = {
  name: "",
  model: "guitar-steel",
  keys: [50],
  values: { stiffness: [3e-4], decaySeconds: [5] },
  modes: [],
  resonances: [[400, 9, 3]],
  drains: [],
  gain: 0,
  pull: [],
};

test.each([
  ["MIDI", MIDI, playMidi],
  ["WAV", encodeWav({ channels: [whiteNoise(9), whiteNoise(9)], sampleRate: 8000 }, "f32"), readWav],
  ["scale", Buffer.from("! s\ntitle\n 3\n 5/4\n 701.9\n 2/1\n"), (bytes) => createTuning({ scale: readScale(bytes) })],
  [
    "keymap",
    Buffer.from("3\n0\n127\n60\n69\n440.0\n12\n0\nx\n7\n"),
    (bytes) => createTuning({ keymap: readKeymap(bytes) }),
  ],
  ["preset", Buffer.from(savePreset(presets.timpani).replaceAll(/\s/g, "")), loadRack],
  ...["chalumeau", "valved-horn"].map((name) => [`${name} bore`, readFileSync(`demo/bores/${name}.ow`), measureBore]),
  ["bore's preset", compact(savePreset({ instrument: windFrom(readBore("0 0.007\n0.3 0.008\n")) })), loadRack],
  ["fitted preset", compact(savePreset({ instrument: built(FITTED) })), loadRack],
  ["earlier release's fit", compact(readFileSync("test/workshop/saved/0.2/guitar-steel.json")), loadRack],
  [
    "rack",
    Buffer.from(
      saveRack({ slots: [{ instrument: instruments.drum, channels: [1], controllers: { 3: "decay" } }] }).replaceAll(
        /\s/g,
        "",
      ),
    ),
    loadRack,
  ],
])(
  "a mutated %s file gives a result or our own error",
  async (_, original, read) => {
    const outcomes = new Set();
    for (let seed = 1; seed <= 600 * EFFORT; seed++) {
      const outcome = await (async () => read(mutate(original, seeded(seed))))().then(
        () => "read",
        (error) =>
          error instanceof WindwireError && !error.message.includes("\n") ? "refused" : `seed ${seed}: ${error.stack}`,
      );
      outcomes.add(outcome);
    }
    expect([...outcomes].toSorted()).toEqual(["read", "refused"]);
  },
  PATIENCE,
);

test.each([
  ["bytes", () => readMidi(new Uint8Array(2 ** 23 + 1))],
  ["seconds", () => renderMidi(midiFile([track([], 5 * 3600 * 1000)]))],
  ["events", () => readMidi(midiFile([chunk("MTrk", [0, 0xd0, 0].concat(Array(2_000_002).fill(0)))]))],
  ["text", () => readScale("!".repeat(2 ** 20 + 1))],
  ["slots", () => saveRack({ slots: Array(257).fill({ instrument: instruments.drum }) })],
  [
    "memory",
    () => renderMidi(MIDI, { rack: { slots: Array(200).fill({ instrument: instruments.piano, voices: 128 }) } }),
  ],
])("too many %s are refused, with the limit", (_, attempt) => {
  expect(attempt).toThrow(expect.objectContaining({ code: "too-large", message: expect.stringContaining("limit") }));
});
