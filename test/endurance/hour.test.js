import { readFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, onTestFinished, test } from "vitest";
import { amp, instrumentFrom, instruments, readBore, windFrom } from "windwire/core";
import { PATCHES } from "../../demo/patches/index.ts";
import { Arena } from "../../src/engine/programs/arena.ts";
import { Engine } from "../../src/engine/engine.ts";
import { eventOf } from "../../src/music/midi/decode.ts";
import { Forecast } from "../../src/music/midi/forecast.ts";
import { RackUnit } from "../../src/host/unit/rack-unit.ts";
import { RackEncoder } from "../../src/host/settings/encoder.ts";
import { fullRack } from "../../src/host/settings/settings.ts";
import { newBlock } from "../../src/host/render/offline.ts";
import { launch, open, servePackage } from "../support/browser.js";
import { EFFORT, PATIENCE } from "../support/effort.js";
import { seeded } from "../support/random.js";
import { level } from "../support/sound.js";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");
const MINUTES = Math.min(60, 3 * EFFORT);
const RATE = 22050;
/** The times in a second that the meters are read. */
const STEPS = 50;
/** Eight voices at full scale, and a channel's volume at its top. */
const LOUDEST = 8 * (127 / 100) ** 2;

const CHANNELS = [0, 1, 2, 9];
const bore = (name, exciter) => windFrom(readBore(readFileSync(`demo/bores/${name}.ow`)), { exciter });
const BAND = [
  ...Object.values(instruments),
  bore("chalumeau", "reed"),
  bore("whistle", "jet"),
  bore("valved-horn", "lips"),
  ...PATCHES.filter(({ name }) => ["Coupled strings", "Side branch"].includes(name)).map(instrumentFrom),
];

const roland = (...bytes) => [0xf0, 0x41, 0x10, 0x42, 0x12, ...bytes, -bytes.reduce((a, b) => a + b) & 127, 0xf7];
/** Roland's and Yamaha's rhythm parts, and Roland's tuning of the scale. */
const MAKERS = [
  (part, mode) => roland(0x40, 0x10 | part, 0x15, mode),
  (part, mode) => [0xf0, 0x43, 0x10, 0x4c, 8, part, 7, mode, 0xf7],
  (part, _, cents) => roland(0x40, 0x10 | part, 0x40, ...Array(12).fill(cents)),
];

function randomMessage(random) {
  const [channel, byte] = [random.pick(CHANNELS), () => random.whole(0, 127)];
  return random.pick([
    () => [0x90 | channel, random.whole(40, 60), byte()],
    () => [0x90 | channel, byte(), byte()],
    () => [0x80 | channel, random.whole(40, 60), 0],
    () => [0xb0 | channel, random.pick([64, 66, 65, 2, 101, 100, 6, byte()]), random.pick([0, 6, 127, byte()])],
    () => [
      0xb0 | channel,
      random.pick([0, 32, 11, 68, 71, 72, 73, 74, 75, 84, 91, 93]),
      random.pick([0, 120, 121, 127, byte()]),
    ],
    () => [0xc0 | channel, random.whole(0, BAND.length - 1)],
    () => random.pick(MAKERS)(random.whole(0, 15), random.whole(0, 2), byte()),
    () => [random.pick([0xa0, 0xc0, 0xd0, 0xe0]) | channel, byte(), byte()],
    () => [
      0xf0,
      0x7f,
      0x7f,
      random.pick([4, 8]),
      random.whole(1, 9),
      ...Array.from({ length: random.whole(0, 30) }, byte),
      0xf7,
    ],
  ])();
}

test(
  `${MINUTES} minutes of random MIDI make every instrument sound and none blast, and leave no stuck voice, no fault and no growth in memory`,
  () => {
    const [random, arena, block] = [seeded(1), new Arena(), newBlock(RATE)];
    const engine = new Engine(new RackUnit(RATE, arena));
    const slots = [
      ...BAND.map((instrument, i) => ({
        instrument,
        voices: [8, 1, 4][i % 3],
        programs: [i, i + BAND.length],
        params: "players" in instrument.params ? { players: 1 + (i % 4) } : {},
        keySwitches: "articulation" in instrument.params ? { 24: 0, 25: 1 } : {},
        effects: i % 16 ? [] : [{ effect: amp }],
      })),
      { instrument: instruments.kit, drums: true, voices: 8 },
    ];
    engine.unit.configure(new RackEncoder(RATE).encode(fullRack({ slots }), [...slots.keys()]));
    const forecast = new Forecast();
    const midi = (frame, bytes) => engine.schedule(forecast.annotate(eventOf(bytes, 0, frame)));
    // A channel with a place of its own gets strips of its own, once.
    for (const channel of CHANNELS) {
      midi(0, [0xb0 | channel, 10, 0]);
      for (const program of BAND.keys())
        for (const bytes of [
          [0xc0, program],
          [0x90, 60, 1],
          [0x80, 60, 0],
        ])
          midi(0, bytes.with(0, bytes[0] | channel));
    }
    const [memory, loudest] = [[], slots.map(() => 0)];
    let secondsHeard = 0;
    for (let second = 1; second <= 60 * MINUTES; second++) {
      for (let i = 0; i < 40; i++) midi(engine.frame + random.whole(0, RATE - 1), randomMessage(random));
      for (let step = 0; step < STEPS; step++) {
        engine.process(block, RATE / STEPS);
        // The slots' meters are ahead of the limiter, which would hide a blast.
        for (const [id, most] of Object.entries(engine.unit.levels())) loudest[id] = Math.max(loudest[id], most);
      }
      if (level(block.left.subarray(0, RATE / STEPS)) > -60) secondsHeard++;
      if (second % 60) continue;
      collectGarbage();
      memory.push(process.memoryUsage().heapUsed + arena.memory.buffer.byteLength);
    }
    const named = (isOdd) => slots.filter((_, id) => isOdd(loudest[id])).map(({ instrument }) => instrument.id);
    expect.soft({ mute: named((most) => most < 1e-3), blasting: named((most) => !(most < LOUDEST)) }).toEqual({
      mute: [],
      blasting: [],
    });
    expect.soft(secondsHeard).toBeGreaterThan(0.75 * 60 * MINUTES);
    // Only what a player would do: lift the pedals, and let go of each key.
    for (let channel = 0; channel < 16; channel++) {
      for (const pedal of [64, 66]) midi(0, [0xb0 | channel, pedal, 0]);
      for (let key = 0; key < 128; key++) midi(0, [0x80 | channel, key, 0]);
    }
    for (let second = 0; second < 90 && !engine.finished; second++) engine.process(block, RATE);
    expect.soft([engine.unit.activeVoices, engine.unit.faults, engine.finished]).toEqual([0, 0, true]);
    expect(memory.at(-1) - memory[0]).toBeLessThan(2e6);
  },
  PATIENCE,
);

test("making and disposing 500 instruments in Chromium leaves no growth in the page or the worklet", async () => {
  const [browser, server] = [
    await launch("--js-flags=--expose-gc", "--enable-precise-memory-info"),
    await servePackage("tone"),
  ];
  onTestFinished(() => browser.close().then(server.close));
  const page = await open(browser, server.url);
  const [first, last] = await page.evaluate(async () => {
    const { ear } = await live("native");
    const { rawContext } = Tone.getContext();
    await rawContext.audioWorklet.addModule("/spy.js");
    const { port } = new AudioWorkletNode(rawContext, "spy");
    const report = () =>
      new Promise((resolve) => ((port.onmessage = ({ data }) => resolve(data)), port.postMessage(0)));
    const staying = new WaveguideSynth(flute).connect(ear);
    const marks = [];
    for (let made = 10; made <= 500; made += 10) {
      const batch = Array.from({ length: 10 }, (_, i) =>
        new WaveguideSynth(i % 2 ? clarinet : harp, { voices: 4 }).connect(ear).triggerAttack("C4"),
      );
      await Promise.all(batch.map((synth) => synth.ready.then(() => synth.dispose())));
      await until(async () => (await report()).running === 1);
      if (made % 100 === 0)
        marks.push(
          await gc({ type: "major", execution: "async" }).then(async () => ({
            page: performance.memory.usedJSHeapSize,
            ...(await report()),
          })),
        );
    }
    staying.dispose();
    return [marks[0], marks.at(-1)];
  });
  expect([last.made, last.bytes, last.running]).toEqual([501, first.bytes, 1]);
  expect(last.page - first.page).toBeLessThan(2e6);
  expect(page.errors).toEqual([]);
});
