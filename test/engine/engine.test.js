import { describe, expect, test } from "vitest";
import { clarinet, guitarSteel } from "windwire/core";
import { defineInstrument, recur } from "windwire/model";
import { seeded } from "../support/random.js";
import {
  cents,
  clickLevel,
  difference,
  during,
  hertz,
  level,
  partial,
  peak,
  play,
  RATE,
  run,
} from "../support/sound.js";

const on = (time, key, velocity = 90, channel = 0) => [time, 0x90 | channel, key, velocity];
const off = (time, key, channel = 0) => [time, 0x80 | channel, key, 0];
const control = (time, number, value, channel = 0) => [time, 0xb0 | channel, number, value];
const timed = (time, key, seconds) => [time, { type: "note", key, velocity: 0.7, length: seconds * RATE }];

/** Gives out its gate, so that the engine's decisions can be read off. */
const gate = defineInstrument({ id: "gate", voice: (note) => note.gate });

test("notes start and end on their exact samples", () => {
  const { sound } = play(gate, [on(1001 / RATE, 60), off(1777 / RATE, 60)], 0.05);
  expect([sound.indexOf(1), sound.lastIndexOf(1), sound[1000], sound[1777]]).toEqual([1001, 1776, 0, 0]);
});

describe.each([guitarSteel, clarinet])("$id", (instrument) => {
  const busy = [
    on(0.003, 55),
    on(0.05, 62),
    [0.1, 0xe0, 0, 90],
    control(0.12, 1, 70),
    on(0.2, 55),
    off(0.25, 62),
    on(0.3, 70),
    on(0.31, 71),
    [0.35, { type: "param", index: 1, value: 0.9 }],
    control(0.45, 120, 0),
    on(0.5, 64),
  ];

  test("the samples do not depend on the block size", () => {
    const random = seeded(5);
    const { sound } = play(instrument, busy, 0.6, { voices: 3 });
    expect(peak(sound)).toBeGreaterThan(0.05);
    for (const nextSize of [() => 1, () => 1000, () => random.whole(1, 300)]) {
      expect(difference(play(instrument, busy, 0.6, { voices: 3, nextSize }).sound, sound)).toBe(0);
    }
  });

  test("a note is the same in every lane, whatever its neighbours do", () => {
    // The other voices have no velocity. Bending them makes their group take another loop.
    const alone = play(instrument, [on(0.0107, 60, 90, 1)], 0.3).sound;
    for (let others = 1; others <= 8; others++) {
      const crowd = Array.from({ length: others }, (_, i) => [0, { type: "note", key: 70 + i, velocity: 0 }]);
      const bends =
        others % 2
          ? [
              [0.1, 0xe0, 0, 0],
              [0.11, 0xe0, 0, 127],
            ]
          : [];
      const together = play(instrument, [...crowd, ...bends, on(0.0107, 60, 90, 1)], 0.3).sound;
      expect(difference(together, alone)).toBeLessThan(1e-7);
    }
    expect(peak(alone)).toBeGreaterThan(0.05);
  });

  test("a note starts the same wherever it falls on the control grid", () => {
    // Drift, twang and a note's shape move in straight lines between the ticks, so only a note without them can be the very same.
    // A reed player's breath, tongue and jaw are such lines too, and no parameter takes them away. Their corners show at -48 dB.
    const params = Object.fromEntries(
      ["human", "twang", "phrasing"].filter((name) => name in instrument.params).map((name) => [name, 0]),
    );
    const first = play(instrument, [on(0, 60)], 0.1, { params }).sound;
    const later = play(instrument, [on(1013 / RATE, 60)], 0.1 + 1013 / RATE, { params }).sound;
    expect(peak(later.subarray(0, 1013))).toBe(0);
    expect(difference(later.subarray(1013), first)).toBeLessThan(instrument.family === "reed" ? 6e-3 : 1e-7);
  });

  test("a bend of two semitones lands within 3 cents, with no click", () => {
    const { sound } = play(instrument, [on(0, 60, 60), [0.5, 0xe0, 127, 127]], 1.2);
    expect(Math.abs(cents(partial(during(sound, 0.7, 1.2), hertz(62)).frequency, hertz(62)))).toBeLessThan(3);
    expect(clickLevel(during(sound, 0.49, 0.6))).toBeLessThan(level(during(sound, 0.4, 0.5)) - 55);
  });

  test("it sleeps once it has rung out, and is then exactly silent", () => {
    const { engine } = play(instrument, [on(0, 60), off(0.3, 60)], 2);
    expect([engine.unit.activeVoices, engine.finished]).toEqual([0, true]);
    expect(peak(run(engine, 1000)[0])).toBe(0);
  });

  test("stealing a voice makes no click", () => {
    const silentThief = [0.5, { type: "note", key: 80, velocity: 0 }];
    const { sound } = play(instrument, [on(0, 55), control(0.4, 64, 127), off(0.45, 55), silentThief], 1.2, {
      voices: 1,
    });
    const before = level(during(sound, 0.4, 0.5));
    expect(clickLevel(during(sound, 0.49, 0.6))).toBeLessThan(before - 60);
    // The body rings on for a while.
    expect(level(during(sound, 1.1, 1.2))).toBeLessThan(before - 50);
  });

  test("playing a sounding key again clicks no more than playing it first did", () => {
    const { sound } = play(instrument, [on(0.01, 55), on(0.5, 55)], 0.8);
    expect(clickLevel(during(sound, 0.49, 0.8))).toBeLessThan(clickLevel(during(sound, 0, 0.45)) + 6);
  });

  test("controller 120 silences it within 30 ms, pedal or not", () => {
    const { sound } = play(instrument, [control(0, 64, 127), on(0, 55), control(0.3, 120, 0)], 0.4);
    expect(peak(during(sound, 0.33, 0.4))).toBe(0);
    expect(clickLevel(during(sound, 0.29, 0.33))).toBeLessThan(level(during(sound, 0.2, 0.3)) - 55);
  });
});

describe("what holds a note", () => {
  const gatesAt = (script, times, options) => {
    const { sound } = play(gate, script, 1, options);
    return times.map((time) => sound[time * RATE]);
  };

  test.each([
    ["two note-offs", [on(0, 60), on(0.1, 60), off(0.2, 60), off(0.3, 60)]],
    ["one note-off", [on(0, 60), on(0.1, 60), off(0.3, 60)]],
    ["a velocity of 0", [on(0, 60), on(0.1, 60), on(0.3, 60, 0)]],
    ["controller 123", [on(0, 60), on(0.1, 60), control(0.3, 123, 0)]],
  ])("a key pressed twice sounds once, and ends after %s", (_, script) => {
    expect(gatesAt(script, [0.125, 0.5])).toEqual([1, 0]);
  });

  test("overlapping notes of one pitch and known length sound until the last of them ends", () => {
    expect(gatesAt([timed(0, 60, 0.5), timed(0.25, 60, 0.5)], [0.625, 0.875])).toEqual([1, 0]);
    expect(gatesAt([timed(0, 60, 0.75), timed(0.25, 60, 0.125)], [0.625, 0.875])).toEqual([1, 0]);
  });

  test("the sustain pedal holds its own channel's notes, through controller 123 too, until it lifts", () => {
    const script = [
      control(0, 64, 127),
      on(0, 60),
      on(0, 60, 90, 1),
      off(0.1, 60),
      off(0.1, 60, 1),
      control(0.3, 123, 0),
      control(0.6, 64, 0),
    ];
    expect(gatesAt(script, [0.0625, 0.5, 0.75])).toEqual([2, 1, 0]);
  });

  test("the sostenuto pedal holds only what was down when it was pressed", () => {
    const script = [on(0, 60), control(0.1, 66, 127), on(0.2, 64), off(0.3, 60), off(0.3, 64), control(0.6, 66, 0)];
    expect(gatesAt(script, [0.25, 0.5, 0.75])).toEqual([2, 1, 0]);
  });

  test("128 voices sound at once, and a further note steals one", () => {
    const all = Array.from({ length: 128 }, (_, key) => on(0, key));
    expect(gatesAt([...all, on(0.25, 60, 90, 1)], [0.125, 0.5], { voices: 128 })).toEqual([128, 128]);
  });

  test("a voice that a pedal holds is stolen before an older one whose key is down", () => {
    const key = defineInstrument({ id: "key", voice: (note) => note.gate.mul(note.key).div(64) });
    const script = [control(0, 64, 127), on(0, 16), on(0.1, 32), off(0.15, 32), on(0.2, 64)];
    expect(play(key, script, 0.5, { voices: 2 }).sound.at(-1)).toBe((16 + 64) / 64);
  });

  test("no stream of notes leaves a voice behind once every key has been let go", () => {
    const random = seeded(11);
    const script = Array.from({ length: 3000 }, () => {
      const [time, key, channel] = [random(), random.whole(58, 66), random.whole(0, 1)];
      return random.pick([
        on(time, key, 90, channel),
        on(time, key, 40, channel),
        off(time, key, channel),
        control(time, random.pick([64, 66]), random.pick([0, 127]), channel),
      ]);
    });
    for (const channel of [0, 1]) {
      script.push(control(1, 64, 0, channel), control(1, 66, 0, channel));
      for (let key = 58; key <= 66; key++) script.push(off(1, key, channel));
    }
    for (const voices of [1, 5, 32]) expect(play(clarinet, script, 2.5, { voices }).engine.finished).toBe(true);
  });
});

test("a voice that blows up is lost alone, is counted, and sends nothing on", () => {
  const unstable = defineInstrument({
    id: "unstable",
    voice: (note) => recur((before) => before.mul(note.key.below(61, 0.5, 1e30)).add(note.gate.mul(0.25))),
  });
  const { sound, engine } = play(unstable, [on(0, 60), on(0.01, 72)], 0.1);
  expect(peak(sound)).toBeLessThan(1);
  expect([sound.at(-1), engine.unit.activeVoices, engine.unit.faults]).toEqual([0.5, 1, 1]);
});
