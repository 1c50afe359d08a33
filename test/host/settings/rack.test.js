import { expect, test } from "vitest";
import { applyEffect, effects, instruments, orchestrate, readMidi, render, renderMidi } from "windwire/core";
import { Arena } from "../../../src/engine/programs/arena.ts";
import { Engine } from "../../../src/engine/engine.ts";
import { eventOf } from "../../../src/music/midi/decode.ts";
import { RackUnit } from "../../../src/host/unit/rack-unit.ts";
import { RackEncoder } from "../../../src/host/settings/encoder.ts";
import { fullRack } from "../../../src/host/settings/settings.ts";
import { midiFile, track } from "../../support/midi.js";
import { clickLevel, difference, during, hertz, level, partial, peak, RATE, run } from "../../support/sound.js";

const { clarinet, flute, harp, piano } = instruments;
const note = (key, channel = 0, at = 0, velocity = 127) => [
  [at, 0x90 | channel, key, velocity],
  [at + 400, 0x80 | channel, key, 0],
];
const fileOf = (...events) =>
  midiFile([
    track(
      events.flat().toSorted((a, b) => a[0] - b[0]),
      1000,
    ),
  ]);
/** Each slot has a seed of its own, and each key, so only quiet machines can be compared. */
const params = { human: 0, noises: 0 };
const dry = (file, rack) =>
  renderMidi(file, { rack, params, dry: true }).channels.map((channel) => during(channel, 0, 1));
const alone = (instrument, key) =>
  render(instrument, { notes: [{ key, duration: 0.4, velocity: 1 }], seconds: 1, params }).channels;

test("slots take notes by channel, key and velocity, and layer where they overlap", () => {
  const slots = [
    { instrument: harp, keys: [0, 60] },
    { instrument: piano, keys: [60, 127] },
    { instrument: flute, channels: [2] },
    { instrument: flute, velocities: [0, 126] },
  ];
  expect(difference(dry(fileOf(note(50)), { slots })[0], alone(harp, 50)[0])).toBeLessThan(1e-6);
  const [a, b] = [harp, piano].map((instrument) => alone(instrument, 60)[0]);
  expect(
    difference(
      dry(fileOf(note(60)), { slots })[0],
      a.map((sample, n) => sample + b[n]),
    ),
  ).toBeLessThan(1e-6);
});

test("a slot has gain, pan, mute, transposition and effects", () => {
  const file = fileOf(note(60));
  const [left, right] = dry(file, {
    slots: [
      { instrument: harp, gain: -6, pan: 1 },
      { instrument: piano, mute: true },
    ],
  });
  expect(peak(left)).toBe(0);
  expect(
    difference(
      right,
      alone(harp, 60)[1].map((sample) => sample * 10 ** (-6 / 20) * Math.SQRT2),
    ),
  ).toBeLessThan(1e-6);
  expect(difference(dry(file, { slots: [{ instrument: harp, transpose: 7 }] })[0], alone(harp, 67)[0])).toBeLessThan(
    1e-6,
  );
  const echoed = during(applyEffect(effects.echo, alone(harp, 60)).channels[0], 0, 1);
  expect(
    difference(dry(file, { slots: [{ instrument: harp, effects: [{ effect: effects.echo }] }] })[0], echoed),
  ).toBeLessThan(1e-6);
  expect(
    difference(dry(file, { slots: [{ instrument: harp }], effects: [{ effect: effects.echo }] })[0], echoed),
  ).toBeLessThan(1e-6);
});

test("the send feeds the room, and the limiter keeps any mix from clipping", () => {
  const tail = (send) =>
    level(
      during(renderMidi(fileOf(note(60)), { rack: { slots: [{ instrument: clarinet, send }] } }).channels[0], 0.8, 1),
    );
  expect(tail(0.4) - tail(0.2)).toBeCloseTo(6, 0);
  const loud = peak(
    renderMidi(fileOf(note(60)), { rack: { slots: [{ instrument: clarinet, gain: 24 }] } }).channels[0],
  );
  expect([loud > 0.8, loud < 1]).toEqual([true, true]);
});

test("slots and effects change under a held note with no gap or click, and what is taken out is freed", () => {
  const [arena, encoder] = [new Arena(), new RackEncoder(RATE)];
  const engine = new Engine(new RackUnit(RATE, arena));
  const held = { instrument: clarinet, send: 0, params: { breathNoise: 0 } };
  const then = (rack, ids) => {
    engine.unit.configure(encoder.encode(fullRack(rack), ids));
    return [...run(engine, RATE / 4)[0]];
  };
  engine.schedule(eventOf([0x90, 55, 80], 0, 0));
  const sound = Float32Array.from(
    [
      then({ slots: [held] }, [0]),
      then({ slots: [{ instrument: piano }, held] }, [1, 0]),
      then(
        {
          slots: [
            {
              ...held,
              gain: -3,
              pan: 0.2,
              effects: [{ effect: effects.phaser, params: { depth: 0, frequency: 3000 } }],
            },
          ],
        },
        [0],
      ),
      then({ slots: [held] }, [0]),
      then({ slots: [{ instrument: flute, send: 0 }] }, [0]),
    ].flat(),
  );
  const steady = during(sound, 0.15, 0.25);
  for (let time = 0.25; time < 1.2; time += 0.02)
    expect(level(during(sound, time, time + 0.02))).toBeGreaterThan(level(steady) - 9);
  expect(clickLevel(during(sound, 0.25, 1.25))).toBeLessThan(level(steady) - 60);
  engine.schedule(eventOf([0x80, 55, 0], 0, 0));
  run(engine, 2 * RATE);
  engine.unit.sweep();
  expect(engine.unit.slots.strips.map(({ voices }) => voices.pool.stage.program)).toEqual([flute.compile(RATE).voice]);
  engine.unit.dispose();
  expect(arena.isEmpty).toBe(true);
});

test("all 128 General MIDI programs sound, and the pitched ones at their key", () => {
  const events = Array.from({ length: 128 }, (_, program) => [
    [600 * program, 0xb0, 120, 0],
    [600 * program, 0xc0, program],
    ...note(60, 0, 600 * program + 20, 100),
  ]);
  const [sound] = renderMidi(midiFile([track(events.flat())]), { dry: true }).channels;
  const heard = (program) => during(sound, 0.6 * program + 0.02, 0.6 * program + 0.42);
  expect([...events.keys()].filter((program) => level(heard(program)) < -50)).toEqual([]);
  // The rest are bells, drums and effects, which have no partial at the key.
  const pitched = [...events.keys()].filter((program) => program < 113 && program !== 14);
  expect(pitched.filter((program) => partial(heard(program), hertz(60)).level < -65)).toEqual([]);
});

test("programs choose by port and channel, even where a track gives its port after its program", () => {
  const part = (port, program) => track([[0, 0xc0, program], [0, 0xff, 0x21, 1, port], ...note(60)]);
  const slots = orchestrate(readMidi(midiFile([part(0, 73), part(2, 42)])));
  expect(slots.map(({ instrument, channels }) => [instrument.id, channels])).toEqual([
    ["flute", [1]],
    ["cello", [33]],
  ]);
});

test("two channels on one instrument keep their own pans", () => {
  const file = fileOf(
    [
      [0, 0xb0, 10, 0],
      [0, 0xb1, 10, 127],
    ],
    note(60),
    note(67, 1),
  );
  const [left, right] = renderMidi(file, { instrument: harp, dry: true }).channels.map((side) =>
    [60, 67].map((key) => partial(during(side, 0.05, 0.4), hertz(key)).level),
  );
  expect([left[0] - right[0] > 30, right[1] - left[1] > 30]).toEqual([true, true]);
});

test("channel 10 is percussion, unless it is a member of an MPE zone", () => {
  const zone = [
    [0, 0xb0, 101, 0],
    [0, 0xb0, 100, 6],
    [0, 0xb0, 6, 15],
  ];
  expect([[], zone].map((setup) => orchestrate(readMidi(fileOf(setup, note(60, 9))))[0].instrument.id)).toEqual([
    "kit",
    "piano",
  ]);
});
