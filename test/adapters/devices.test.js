import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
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

describe("beside others, and when devices misbehave", () => {
  /** As a browser's: it tells its handler and its listeners. */
  class Port extends EventTarget {
    id = "keys";
    name = "Keys";
    type = "input";
    state = "connected";
    connection = "open";
    open = async () => this;
    close = async () => this;
    send(...bytes) {
      const event = Object.assign(new Event("midimessage"), { data: Uint8Array.from(bytes) });
      this.onmidimessage?.(event);
      this.dispatchEvent(event);
    }
  }
  const recorder = () => {
    const got = [];
    return { got, midi: (bytes) => got.push([...bytes]) };
  };
  const offer = (...ports) => {
    const access = { inputs: new Map(ports.map((port, i) => [i, port])), outputs: new Map(), sysexEnabled: false };
    navigator.requestMIDIAccess = vi.fn(async () => access);
  };
  afterEach(() => vi.useRealTimers());

  test("a MIDIInput is heard with no permission asked, and keeps its own handler", async () => {
    const [port, target] = [new Port(), recorder()];
    offer();
    port.onmidimessage = vi.fn();
    const connection = await connectMidi(target, { input: port, channels: [2] });
    for (const status of [0x90, 0x91]) port.send(status, 60, 90);
    connection.disconnect();
    port.send(0x91, 62, 90);
    expect(target.got).toEqual([
      [0x91, 60, 90],
      [0x81, 60, 0],
    ]);
    expect([port.onmidimessage.mock.calls.length, navigator.requestMIDIAccess.mock.calls.length]).toEqual([3, 0]);
  });

  test("an Input of the webmidi package is heard, as its own listeners still are", async () => {
    const [port, target, own] = [new Port(), recorder(), vi.fn()];
    const { WebMidi } = await import("webmidi");
    offer(port);
    const asked = navigator.requestMIDIAccess;
    await WebMidi.enable({ requestMIDIAccessFunction: asked });
    const [input] = WebMidi.inputs;
    input.addListener("noteon", own);
    const connection = await connectMidi(target, {
      input,
      velocityCurve: [
        [0, 100],
        [127, 100],
      ],
    });
    port.send(0x90, 60, 90);
    expect([connection.inputs, target.got]).toEqual([["Keys"], [[0x90, 60, 100]]]);
    port.state = "disconnected";
    port.dispatchEvent(new Event("statechange"));
    expect([connection.inputs, target.got.at(-1)]).toEqual([[], [0x80, 60, 0]]);
    expect([own.mock.calls.length, asked.mock.calls.length]).toEqual([1, 1]);
    await WebMidi.disable();
  });

  test("a port that never opens is busy after a second, and the others work at once", async () => {
    vi.useFakeTimers();
    vi.spyOn(console, "warn").mockImplementation(() => {});
    const [held, free, target] = [Object.assign(new Port(), { name: "Held" }), new Port(), recorder()];
    let letGo;
    held.open = () => new Promise((resolve) => (letGo = resolve));
    offer(held, free);
    const connecting = connectMidi(target);
    await vi.advanceTimersByTimeAsync(0);
    free.send(0x90, 60, 90);
    expect(target.got).toEqual([[0x90, 60, 90]]);
    await vi.advanceTimersByTimeAsync(1000);
    const connection = await connecting;
    expect([connection.inputs, connection.busy]).toEqual([["Keys"], ["Held"]]);
    letGo();
    await vi.advanceTimersByTimeAsync(0);
    expect([connection.inputs, connection.busy]).toEqual([["Held", "Keys"], []]);
  });

  test("notes are let go 300 ms after active sensing stops, and never without it", async () => {
    vi.useFakeTimers();
    const [port, target] = [new Port(), recorder()];
    await connectMidi(target, { input: port });
    port.send(0x90, 60, 90);
    vi.advanceTimersByTime(1000);
    for (const wait of [290, 290]) {
      port.send(0xfe);
      vi.advanceTimersByTime(wait);
    }
    expect(target.got).toHaveLength(1);
    vi.advanceTimersByTime(10);
    expect(target.got.at(-1)).toEqual([0x80, 60, 0]);
  });

  test("Firefox's refusal says that it wants a device first", async () => {
    navigator.requestMIDIAccess = () =>
      Promise.reject(new DOMException("WebMIDI requires a site permission add-on to activate", "SecurityError"));
    await expect(connectMidi(recorder())).rejects.toThrow(/plug a device in first.*add-on/);
  });
});
