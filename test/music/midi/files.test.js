/** What real files send, and what should be heard. */
import { describe, expect, test } from "vitest";
import { instruments, orchestrate, readMidi, renderMidi } from "windwire/core";
import { midiFile, track } from "../../support/midi.js";
import { cc, off, on, probe, readings, sequenceOf } from "../../support/probe.js";
import { cents, difference, during, hertz, level, partial } from "../../support/sound.js";

const heard = (script, seconds, options) => {
  const [left] = renderMidi(sequenceOf(script, seconds), { dry: true, ...options }).channels;
  return Float32Array.from({ length: 48000 * seconds }, (_, n) => left[n] ?? 1e-9);
};
const program = (number, channel = 0) => [0, 0xc0 | channel, number];
const roland = (...data) => [0, 0xf0, 0x41, 0x10, 0x42, 0x12, 0x40, ...data, 0, 0xf7];
const yamaha = (...data) => [0, 0xf0, 0x43, 0x10, 0x4c, ...data, 0xf7];
const [GS_ON, XG_ON] = [roland(0, 0x7f, 0), yamaha(0, 0, 0x7e, 0)];
const [GM_ON, GM2_ON] = [1, 3].map((kind) => [0, 0xf0, 0x7e, 0x7f, 9, kind, 0xf7]);
const pitch = probe((note) => note.pitch.sub(60));

describe("a pedal that is lifted for a millisecond", () => {
  const change = [cc(0.6, 64, 0), cc(0.601, 64, 127)];
  test.each(["piano", "vibraphone", "guitar-steel"])("takes 30 dB off what a %s has let go", (id) => {
    const chord = [cc(0, 64, 127), ...[55, 64, 67].flatMap((key) => [on(0.05, key), off(0.3, key)])];
    const [kept, damped] = [chord, [...chord, ...change]].map((script) =>
      level(during(heard(script, 1.6, { instrument: instruments[id] }), 1.1, 1.5)),
    );
    expect(kept - damped).toBeGreaterThan(30);
  });

  test("still catches a key that is down", () => {
    const note = [cc(0, 64, 127), on(0.05, 55), off(0.7, 55)];
    const [kept, changed] = [note, [...note, ...change]].map((script) => level(during(heard(script, 1.5), 1.1, 1.5)));
    expect(changed).toBeGreaterThan(kept - 4);
  });
});

test("the wheel gives a General MIDI guitar 50 cents of vibrato, and mutes one that was chosen as such", () => {
  const script = [program(27), on(0, 69), cc(0.2, 1, 127)];
  const sound = heard(script, 1);
  const pitches = Array.from({ length: 25 }, (_, i) =>
    cents(partial(during(sound, 0.3 + i / 50, 0.34 + i / 50), hertz(69), 48000, 0.1).frequency, hertz(69)),
  );
  expect([Math.min(...pitches), Math.max(...pitches)]).toEqual([expect.closeTo(-50, -1.2), expect.closeTo(50, -1.2)]);
  const chosen = heard(script, 1, { instrument: instruments["guitar-electric"] });
  expect(level(during(chosen, 0.8, 1))).toBeLessThan(level(during(sound, 0.8, 1)) - 30);
});

describe("drums", () => {
  const struck = probe((note) => note.struckKey.div(128), { kit: instruments.kit.kit });
  const { names } = instruments.kit.kit;

  test.each([
    ["XG", [XG_ON], { 33: "acoustic-kick", 31: "snare", 34: "rim-shot", 19: "finger-snap", 21: "metronome-click" }],
    ["GS", [GS_ON], { 25: "snare-roll", 26: "finger-snap", 33: "metronome-click" }],
    ["the sound effects", [program(56, 9)], { 39: "high-q", 58: "applause", 81: "wind", 82: "surf" }],
  ])("%s has its own on its keys", (_, before, drums) => {
    for (const [key, name] of Object.entries(drums))
      expect(readings(struck, [...before, on(0, +key, 9)], [0.1]), name).toEqual([
        expect.closeTo(names[name] / 128, 4),
      ]);
  });

  test("the orchestra's set has timpani at their pitches, but not in XG", () => {
    const script = [program(48, 9), on(0, 38, 9), on(0, 48, 9), on(0, 57, 9)];
    const cast = (all) => orchestrate(sequenceOf(all)).map(({ instrument }) => instrument.id);
    expect([cast(script), cast([XG_ON, ...script])]).toEqual([["kit", "timpani", "kit"], ["kit"]]);
    const sound = during(heard([program(48, 9), on(0, 48, 9)], 1), 0.3, 1);
    expect(Math.abs(cents(partial(sound, hertz(48)).frequency, hertz(48)))).toBeLessThan(10);
  });

  test("pressure on a crash's key chokes it, even after its note-off", () => {
    const sound = heard([on(0, 49, 9), off(0.1, 49, 9), [0.5, 0xa9, 49, 127]], 1);
    expect(level(during(sound, 0.4, 0.5)) - level(during(sound, 0.78, 0.82))).toBeGreaterThan(30);
  });

  test("the reverse cymbal swells, and applause and the sea last while their key is held", () => {
    const swell = heard([program(119), on(0, 60)], 1.3);
    expect(level(during(swell, 1, 1.2))).toBeGreaterThan(level(during(swell, 0, 0.2)) + 10);
    for (const number of [122, 126]) {
      const sound = heard([program(number), on(0, 60), off(4, 60)], 7);
      expect(level(during(sound, 3, 4))).toBeGreaterThan(level(during(sound, 0.5, 1.5)) - 3);
      expect(level(during(sound, 6.5, 7))).toBeLessThan(level(during(sound, 3, 4)) - 20);
    }
  });
});

test.each([
  ["a Roland part's key shift", roland(0x11, 0x16, 52), -12],
  ["Roland's master key shift", roland(0, 5, 66), 2],
  ["Roland's master tuning", roland(0, 0, 0, 5, 15, 4), 0.5],
  ["an XG part's note shift", yamaha(8, 0, 8, 71), 7],
  ["XG's transposition", yamaha(0, 0, 6, 63), -1],
  ["another part's key shift", roland(0x12, 0x16, 52), 0],
])("%s moves a note by %d semitones", (_, message, semitones) => {
  expect(readings(pitch, [message, on(0, 60)], [0.1])).toEqual([expect.closeTo(semitones, 2)]);
});

test.each([
  ["Roland's master volume", roland(0, 4, 64), 64 / 127],
  ["a Roland part's level", roland(0x11, 0x19, 50), 0.5],
  ["XG's master volume", yamaha(0, 0, 4, 64), 64 / 127],
  ["an XG part's volume", yamaha(8, 0, 0x0b, 50), 0.5],
])("%s follows General MIDI's square law", (_, message, part) => {
  const steady = probe(() => 1);
  expect(readings(steady, [message, on(0, 60)], [0.1])).toEqual([expect.closeTo(part ** 2, 3)]);
});

test("a reset comes first on its tick, whichever track it is in", () => {
  const file = midiFile([
    track([
      [0, 0xc0, 71],
      [0, 0x90, 62, 90],
      [500, 0x80, 62, 0],
    ]),
    track([[0, 0xf0, 5, ...GM_ON.slice(2)]]),
  ]);
  expect(orchestrate(readMidi(file)).map(({ instrument }) => instrument.id)).toEqual(["clarinet"]);
});

test.each([
  ["GS", GS_ON, 2],
  ["XG", XG_ON, 2],
  ["GM2", GM2_ON, 2],
  ["GM", GM_ON, 1],
])("after a %s reset, twice the interval takes %s times as long to slide", (_, reset, factor) => {
  const left = (interval) => {
    const script = [
      reset,
      cc(0, 65, 127),
      cc(0, 5, 110),
      on(0, 60 - interval),
      off(0.05, 60 - interval),
      cc(0.05, 120, 0),
      on(0.1, 60),
    ];
    return Math.log(-readings(pitch, script, [0.3])[0] / interval);
  };
  expect(left(6) / left(12)).toBeCloseTo(factor, 1);
});

test("in a file, a note with no breath near it takes its velocity, and one within a player's breath does not", () => {
  const swell = Array.from({ length: 10 }, (_, i) => cc(0.08 * i, 2, 60 + 6 * i));
  const later = (velocity, more = []) =>
    heard([program(71), ...swell, on(0, 62), off(0.8, 62), on(1, 62, 0, velocity), off(1.4, 62), ...more], 1.5);
  const levelOf = (sound) => level(during(sound, 1.15, 1.35));
  expect(levelOf(later(100)) - levelOf(later(30))).toBeGreaterThan(12);
  const blown = [cc(1.45, 2, 110)];
  expect(Math.abs(levelOf(later(100, blown)) - levelOf(later(30, blown)))).toBeLessThan(2);
});

describe("a part of a file", () => {
  const line = [cc(0, 64, 127), ...[72, 76, 79, 74].flatMap((key, i) => [on(0.1 * i, key), off(0.1 * i + 0.08, key)])];

  test.each(["xylophone", "marimba", "koto", "vibraphone"])("on the %s begins as loud as it would be by then", (id) => {
    const options = { instrument: instruments[id] };
    const through = level(during(heard(line, 2, options), 0.8, 1.05));
    expect(Math.abs(level(during(heard(line, 2, { ...options, from: 0.8 }), 0, 0.25)) - through)).toBeLessThan(3);
  });

  test("leaves out muted channels, follows gains, and lets go at its end", () => {
    const duet = [program(71), program(73, 1), on(0, 60), on(0, 79, 1), off(2, 60), off(2, 79, 1)];
    const alone = heard(duet, 2, { muted: [2] });
    expect(partial(alone, hertz(79) * 2).level).toBeLessThan(partial(heard(duet, 2), hertz(79) * 2).level - 15);
    expect(level(heard(duet, 2, { muted: [2], gains: { 1: -6 } })) - level(alone)).toBeCloseTo(-6, 1);
    const cut = heard(duet, 2, { muted: [2], to: 0.5 });
    expect([difference(during(cut, 0, 0.5), during(alone, 0, 0.5)), level(during(cut, 1.2, 2)) < -80]).toEqual([
      0,
      true,
    ]);
    expect(() => heard(duet, 2, { from: 3 })).toThrow("from is 3 s, but the music ends at 2 s");
    expect(() => heard(duet, 2, { from: 1, to: 1 })).toThrow(/to must be after from/);
  });
});
