import { beforeEach, expect, test, vi } from "vitest";
import { connectMidi } from "../../src/adapters/devices/connect.ts";
import { fakeMidiPorts } from "../support/browser.js";
import { probe, readings } from "../support/probe.js";

beforeEach(() => {
  vi.stubGlobal("navigator", {});
  fakeMidiPorts();
});

/** Connects one keyboard to a target that writes a script, in which each `later()` moves on by 0.2 s. */
async function keyboard(options) {
  const script = [];
  let time = 0;
  const device = plug("Keys");
  await connectMidi({ midi: (bytes) => script.push([time, ...bytes]) }, options);
  return { ...device, script, later: () => (time += 0.2) };
}

test("velocityCurve maps note-ons along its lines, and never makes one a note-off", async () => {
  const { send, script } = await keyboard({
    velocityCurve: [
      [10, 0],
      [64, 80],
      [100, 120],
    ],
  });
  for (const velocity of [0, 1, 37, 64, 82, 127]) send(0x90, 60, velocity);
  send(0x80, 60, 64);
  expect(script.map((message) => message[3])).toEqual([0, 1, 40, 80, 100, 120, 64]);
});

const ZONE = [
  [0xb0, 101, 0],
  [0xb0, 100, 6],
  [0xb0, 6, 15],
];
test.each([
  ["on any channel", {}, [], 3, -12.5],
  ["after a reset", {}, [[0xe0, 0, 64], [0xff]], 0, -12.5],
  ["for the notes of a zone that it sets up", { mpe: true }, [], 3, -12.5],
  ["for those of one that the device announces", {}, [[0xe3, 0, 64], ...ZONE], 3, -12.5],
  ["but not for a zone's manager", {}, ZONE, 0, -2],
])("bendRange holds %s", async (_, options, before, channel, semitones) => {
  const { send, script } = await keyboard({ bendRange: 12.5, ...options });
  for (const message of [...before, [0xe0 | channel, 0, 0], [0x90 | channel, 60, 90]]) send(...message);
  expect(
    readings(
      probe((note) => note.pitch.sub(60)),
      script,
      [0.1],
    )[0],
  ).toBeCloseTo(semitones, 3);
});

test("a pulled device takes its timbre and its bend range with it", async () => {
  const { send, pull, script, later } = await keyboard({ bendRange: 12 });
  for (const message of [
    [0xb0, 74, 127],
    [0xe0, 0, 0],
    [0x90, 60, 90],
  ])
    send(...message);
  later();
  pull();
  const next = [...script, [0.3, 0xe0, 0, 0], [0.3, 0x90, 60, 90]];
  const read = (what) => readings(probe(what), next, [0.1, 0.25, 0.4]);
  expect([read((_, { timbre }) => timbre), read((note) => note.pitch)]).toEqual([
    [1, 0, 0.5],
    [48, 0, 58],
  ]);
});

test("an input that another program holds is named, the free ones work, and no output is opened", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const [keys, heard, told] = [plug("Keys"), [], []];
  plug("Pads");
  const { inputs, outputs } = await navigator.requestMIDIAccess();
  const refuse = vi.fn(() => Promise.reject(new DOMException("in use", "InvalidAccessError")));
  inputs.get("Pads").open = refuse;
  outputs.set("Synth", { name: "Synth", open: refuse });
  const connection = await connectMidi(
    { midi: (bytes) => heard.push(bytes) },
    { onChange: (...lists) => told.push(lists) },
  );
  keys.send(0x90, 60, 90);
  expect([connection.inputs, connection.busy, heard, told]).toEqual([
    ["Keys"],
    ["Pads"],
    [[0x90, 60, 90]],
    [[["Keys"], ["Pads"]]],
  ]);
  expect([refuse.mock.calls.length, warn.mock.calls.join()]).toEqual([1, expect.stringContaining('"Pads"')]);
});

test("two connections share a device, and one goes on when the other ends", async () => {
  const [keys, counts] = [plug("Keys"), [0, 0]];
  const [first] = await Promise.all(
    [0, 1].map((i) => connectMidi({ midi: ([status]) => status === 0xc0 && counts[i]++ })),
  );
  keys.send(0xc0, 1);
  first.disconnect();
  keys.send(0xc0, 2);
  expect(counts).toEqual([1, 2]);
});

test.each([
  [{ bendRange: -1 }, /bendRange must be a number from 0 to 96 semitones, not -1/],
  [{ velocityCurve: "soft" }, /velocityCurve must be 2 to 128 points.* not "soft"/],
  [
    {
      velocityCurve: [
        [0, 0],
        [64, 200],
      ],
    },
    /velocityCurve\[1\]\[1\] .* not 200/,
  ],
  [
    {
      velocityCurve: [
        [64, 0],
        [10, 1],
      ],
    },
    /velocityCurve\[1\]\[0\] must be above the 64 before it, not 10/,
  ],
  [{ channels: 1 }, /channels must be a list, not 1/],
])("%j is refused by name", async (options, message) => {
  await expect(connectMidi({ midi() {} }, options)).rejects.toMatchObject({
    name: "WindwireError",
    message: expect.stringMatching(message),
  });
});
