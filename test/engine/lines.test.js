import { describe, expect, test } from "vitest";
import { render, renderMidi } from "windwire/core";
import { phrasingControl } from "windwire/model";
import { cc, off, on, probe, readings, sequenceOf } from "../support/probe.js";
import { seeded } from "../support/random.js";
import { play, RATE, run } from "../support/sound.js";

const phrased = (read) =>
  probe(read, { excitation: "sustained", params: { phrasing: phrasingControl() }, gestures: {} });
/** Each of `[key, from, to]`, by the three ways in which a length can be known. */
const WAYS = {
  render: (instrument, notes, params) =>
    render(instrument, {
      notes: notes.map(([key, time, to]) => ({ key, time, duration: to - time })),
      params,
      seconds: 4,
    }).channels[0],
  "notes that are scheduled backwards": (instrument, notes, params) =>
    WAYS.render(instrument, notes.toReversed(), params),
  "a file": (instrument, notes, params) =>
    renderMidi(
      sequenceOf(
        notes.flatMap(([key, from, to]) => [on(from, key), off(to, key)]),
        4,
      ),
      { instrument, params, dry: true },
    ).channels[0],
};
const at = (sound, times) => times.map((time) => Math.round(1000 * sound[Math.round(time * RATE)]) / 1000 + 0);
const [counts, keys] = [phrased((note) => note.count), phrased((note) => note.key.div(100))];

describe.each(Object.entries(WAYS))("in %s", (_, played) => {
  test.each([
    ["length", [0.5, 0.4, 0.2]],
    ["gapBefore", [1, -0.05, 0.25]],
    ["gapAfter", [-0.05, 0.25, 1]],
    ["intervalBefore", [0, 4, -7]],
    ["intervalAfter", [4, -7, 0]],
  ])("a model reads a note's %s", (member, expected) => {
    const sound = played(
      phrased((note) => note[member]),
      [
        [60, 0, 0.5],
        [64, 0.45, 0.85],
        [57, 1.1, 1.3],
      ],
    );
    expect(at(sound, [0.2, 0.6, 1.2])).toEqual(expected);
  });

  test.each([
    [0.06, 1],
    [0.04, 2],
    [0, 2],
    [-0.08, 2],
    [-0.1, 1],
  ])("after a gap of %f s a note is number %i of its voice, unless phrasing is 0", (gap, count) => {
    const notes = [
      [60, 0, 0.5],
      [62, 0.5 + gap, 1],
    ];
    expect([1, 0].flatMap((phrasing) => at(played(counts, notes, { phrasing }), [0.8]))).toEqual([count, 1]);
  });

  test("the gate stays open through a gap that is joined, and the next note begins on its own sample", () => {
    const sound = played(
      phrased((note) => note.slur.add(1)),
      [
        [60, 0, 0.5],
        [60, 0.53, 1],
      ],
    );
    expect([sound.indexOf(0), sound.indexOf(2)]).toEqual([RATE, 0.53 * RATE]);
  });

  test("chords move part by part, over a note that is held", () => {
    const moves = phrased((note) => note.intervalBefore.abs().mul(note.count.sub(1)).add(10));
    const chords = [[59, 0, 2], ...[60, 64, 67].map((key) => [key, 0, 1]), ...[62, 60, 69].map((key) => [key, 1, 2])];
    // Four voices, of which three have moved by 0, 2 and 2 semitones.
    expect(at(played(moves, chords), [0.5, 1.5])).toEqual([40, 44]);
  });

  test("no note of a tangled line is lost", () => {
    const random = seeded(4);
    const notes = Array.from({ length: 30 }, (_, i) => [40 + i, 3 * random()]).map(([key, from]) => [
      key,
      from,
      from + 0.12 + 0.3 * random(),
    ]);
    for (const [key, from, to] of notes) {
      const only = phrased((note) => note.key.sub(key).abs().below(0.3));
      const heard = played(only, notes).subarray(Math.round(from * RATE), Math.round(to * RATE));
      expect(heard.filter(Boolean).length / RATE, `key ${key}`).toBeGreaterThan(Math.max(0.03, to - from - 0.115));
    }
  });
});

test("a model with no parameter for it gets a voice for each note, even if it has one of that name", () => {
  const own = probe((note) => note.count, {
    excitation: "sustained",
    params: { phrasing: { min: 0, max: 1, default: 1 } },
    gestures: {},
  });
  expect(
    at(
      WAYS.render(own, [
        [60, 0, 0.5],
        [62, 0.47, 1],
      ]),
      [0.48, 0.8],
    ),
  ).toEqual([2, 1]);
});

test("a note learns of one that is scheduled while it sounds", () => {
  const { engine } = play(
    phrased((note) => note.gapAfter),
    [[0, { type: "note", key: 60, velocity: 1, length: RATE }]],
    0.5,
  );
  engine.schedule({ type: "note", frame: 1.25 * RATE, slot: 0, key: 62, velocity: 1 });
  expect(run(engine, 1000)[0].at(-1)).toBeCloseTo(0.25, 5);
});

describe("live keys", () => {
  test("have no length, and join a note that has just ended", () => {
    const script = [on(0, 60), off(0.3, 60), on(0.32, 62)];
    expect([phrased((note) => note.length), counts].flatMap((each) => readings(each, script, [0.5]))).toEqual([-1, 2]);
  });

  test("never take a note that a key or the pedal holds", () => {
    const heard = [
      [on(0, 20), on(0.3, 30)],
      [cc(0, 64, 127), on(0, 20), off(0.29, 20), on(0.3, 30)],
    ].flatMap((script) => readings(keys, script, [0.5]));
    expect(heard).toEqual([0.5, 0.5]);
  });
});

test("a channel's expression counts as a curve once it moves under a note, and for the note after", () => {
  const swell = [0.1, 0.12, 0.14].map((time, i) => cc(time, 11, 127 - 2 * i - 1));
  const notes = [0, 1, 2].flatMap((i) => [on(0.5 * i, 60), off(0.5 * i + 0.4, 60)]);
  const curved = phrased((note) => note.curved);
  expect(readings(curved, [...notes, ...swell], [0.05, 0.3, 0.8, 1.3]).map(Math.round)).toEqual([0, 1, 1, 0]);
});
