import { expect, test } from "vitest";
import { instruments, render } from "windwire/core";
import { centroid, cents, difference, during, level, partial, peak, play, RATE } from "../support/sound.js";

const { kit } = instruments;
const { names } = kit.kit;
const hit = (name, at = 0, velocity = 100) => [at, 0x99, names[name], velocity];
const sound = (script, seconds, params) => play(kit, script, seconds, { params }).sound;
const brightness = (samples) => centroid(samples, 20000);
/** With silence before it, so that the window does not hide the attack. */
const struck = (name, velocity, params) => sound([hit(name, 0.2, velocity)], 0.4, { human: 0, ...params });

test("the kit has a name for each of General MIDI 2's keys, and for those that other sets add", () => {
  expect(Object.values(names)).toEqual(Array.from({ length: 71 }, (_, i) => 27 + i));
});

test.each(Object.keys(names))("%s is louder when hit harder, never the same twice, does not clip, and ends", (name) => {
  expect(level(struck(name, 120)) - level(struck(name, 40))).toBeGreaterThan(12);
  const {
    sound: twice,
    right,
    engine,
  } = play(kit, [hit(name, 0, 127), [0.4, 0xb9, 120, 0], hit(name, 0.5, 127), [1, 0x89, names[name], 0]], 9);
  expect(difference(during(twice, 0, 0.3), during(twice, 0.5, 0.8))).toBeGreaterThan(0.03 * peak(twice));
  expect(Math.max(peak(twice), peak(right))).toBeLessThan(1);
  expect([engine.unit.activeVoices, engine.unit.faults]).toEqual([0, 0]);
});

test.each(["kick", "snare", "low-tom", "crash", "ride", "cowbell", "low-conga", "high-wood-block", "maracas"])(
  "%s is brighter when hit harder",
  (name) => {
    expect(brightness(struck(name, 125))).toBeGreaterThan(1.03 * brightness(struck(name, 30)));
  },
);

test.each(["snare", "crash", "closed-hi-hat", "cabasa", "long-whistle"])("%s is as loud at any sample rate", (name) => {
  const [usual, ...others] = [48000, 44100, 96000].map((sampleRate) => {
    const notes = Array.from({ length: 24 }, (_, i) => ({ key: names[name], time: i / 2, duration: 0.1 }));
    return level(render(kit, { notes, seconds: 12, sampleRate }).channels[0]);
  });
  for (const other of others) expect(Math.abs(other - usual)).toBeLessThan(1.5);
});

test("a note's end does not cut a drum", () => {
  expect(difference(sound([hit("crash"), [0.05, 0x89, names.crash, 0]], 1), sound([hit("crash")], 1))).toBe(0);
});

test("a roll adds to what still rings, on one voice", () => {
  const roll = Array.from({ length: 16 }, (_, i) => hit("crash", i / 16, 50));
  const { sound: rolled, engine } = play(kit, roll, 1.2);
  expect(level(during(rolled, 1, 1.2))).toBeGreaterThan(level(during(sound([roll.at(-1)], 1.2), 1, 1.2)) + 5);
  expect(engine.unit.activeVoices).toBe(1);
});

test.each([
  ["open-hi-hat", "closed-hi-hat"],
  ["open-hi-hat", "pedal-hi-hat"],
  ["open-triangle", "mute-triangle"],
  ["long-whistle", "short-whistle"],
  ["long-guiro", "short-guiro"],
  ["open-cuica", "mute-cuica"],
])("%s is choked by %s, and by no other drum", (ringing, choking) => {
  const after = (other) => level(during(sound([hit(ringing), hit(other, 0.05, 1)], 0.3), 0.15, 0.3));
  expect(after(choking)).toBeLessThan(after("claves") - 30);
});

test("the hi-hat and the floor tom are on opposite sides, which width swaps", () => {
  const lean = (name, width) => {
    const { sound: left, right } = play(kit, [hit(name)], 0.3, { params: { width } });
    return Math.round((level(right) - level(left)) / 2);
  };
  expect(
    [1, 0, -1].map((width) => ["closed-hi-hat", "low-floor-tom"].map((name) => Math.sign(lean(name, width)) + 0)),
  ).toEqual([
    [1, -1],
    [0, 0],
    [-1, 1],
  ]);
});

test("a tom falls in pitch after a hard blow, and tune moves it by semitones", () => {
  const pitch = (tune, from) =>
    partial(
      during(sound([hit("high-tom", 0, 127)], 1, { tune, human: 0 }), from, from + 0.12),
      141 * 2 ** (tune / 12),
      RATE,
      0.15,
    ).frequency;
  expect(cents(pitch(0, 0), pitch(0, 0.6))).toBeGreaterThan(50);
  expect(cents(pitch(5, 0.6), pitch(0, 0.6))).toBeCloseTo(500, -1);
});

test("damping shortens the drums, and cymbal damping the cymbals", () => {
  const late = (name, params) => level(during(sound([hit(name)], 0.6, params), 0.4, 0.6));
  expect(late("low-tom", { damping: 1 })).toBeLessThan(late("low-tom", { cymbalDamping: 1 }) - 20);
  expect(late("crash", { cymbalDamping: 1 })).toBeLessThan(late("crash", { damping: 1 }) - 10);
});

test("a mallet, or a snare with its wires off, is darker, and a brush has no crack", () => {
  const usual = struck("snare", 100);
  expect(brightness(struck("snare", 100, { snares: 0 }))).toBeLessThan(0.7 * brightness(usual));
  expect(brightness(struck("ride", 100, { stick: "mallet" }))).toBeLessThan(0.7 * brightness(struck("ride", 100)));
  expect(peak(struck("snare", 100, { stick: "brush" }))).toBeLessThan(0.6 * peak(usual));
});

test("a scale or a channel's transposition does not choose another drum", () => {
  const coarse = [
    [0, 0xb9, 101, 0],
    [0, 0xb9, 100, 2],
    [0, 0xb9, 6, 70],
  ];
  const tuning = { name: "whole tones", frequencies: Array.from({ length: 128 }, (_, key) => 20 * 2 ** (key / 6 / 3)) };
  expect(
    difference(play(kit, [...coarse, hit("snare", 0.1)], 0.4, { tuning }).sound, sound([hit("snare", 0.1)], 0.4)),
  ).toBe(0);
});

test("controller 4 closes the hi-hat by degrees, also while it rings", () => {
  const tail = (...foot) => level(during(play(instruments.kit, [...foot, [0.01, 0x90, 46, 100]], 0.8).sound, 0.5, 0.8));
  const tails = [0, 42, 85, 127].map((value) => tail([0, 0xb0, 4, value]));
  expect(tails[0]).toBe(tail());
  tails.slice(1).forEach((closer, i) => expect(closer).toBeLessThan(tails[i] - 4));
  expect(tail([0.2, 0xb0, 4, 127])).toBeLessThan(tails[0] - 25);
});
