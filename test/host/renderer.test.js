import { expect, test } from "vitest";
import { amp, clarinet, createRenderer, guitarSteel, piano, render, violin } from "windwire/core";
import { seeded } from "../support/random.js";
import { cents, difference, during, hertz, level, partial, RATE } from "../support/sound.js";

const RACK = {
  slots: [
    { instrument: piano, keys: [0, 59] },
    { instrument: violin, keys: [60, 127] },
    { instrument: guitarSteel, channels: [2], effects: [{ effect: amp }] },
  ],
};
/** Each message's frame comes first. */
const SCRIPT = [
  [0, 0x90, 48, 90],
  [1000, 0x90, 67, 80],
  [5003, 0xb1, 10, 10],
  [5100, 0x91, 55, 100],
  [9000, 0xe0, 0, 90],
  [20011, 0x80, 67, 0],
];

/** Gives each message in the block that holds it, as a host does. */
function hosted(renderer, frames, nextSize, script = SCRIPT) {
  const sides = [new Float32Array(frames), new Float32Array(frames)];
  for (let at = 0, end; at < frames; at = end) {
    end = Math.min(frames, at + nextSize());
    for (const [frame, ...bytes] of script) if (frame >= at && frame < end) renderer.midi(bytes, frame - at);
    renderer.process(...sides.map((side) => side.subarray(at, end)));
  }
  return sides;
}

test.each([
  ["an instrument", clarinet],
  ["a rack", RACK],
])("the samples of %s do not depend on the lengths of the blocks", (_, played) => {
  const random = seeded(3);
  const [whole, ...others] = [() => 30000, () => 128, () => random.whole(0, 700)].map((nextSize) =>
    hosted(createRenderer(played), 30000, nextSize),
  );
  expect(level(whole[0])).toBeGreaterThan(-40);
  for (const other of others) for (const side of [0, 1]) expect(difference(whole[side], other[side])).toBe(0);
});

test("an instrument sounds as render plays it, at any rate, and then is finished", () => {
  const options = { sampleRate: 44100, params: { hardness: 0.9 }, voices: 4 };
  const renderer = createRenderer(piano, options).midi([0x90, 60, 127], 441).midi([0x80, 60, 0], 4851);
  const notes = [{ key: 60, time: 0.01, duration: 0.1, velocity: 1 }];
  const [left] = hosted(renderer, 22050, () => 256, []);
  expect(difference(left, render(piano, { ...options, notes, seconds: 0.5 }).channels[0])).toBe(0);
  expect(renderer.finished).toBe(false);
  hosted(renderer, 20 * 44100, () => 4096, []);
  expect(renderer.finished).toBe(true);
});

test("settings change under a note that goes on sounding, and bad ones change nothing", () => {
  const slot = { instrument: clarinet, send: 0, params: { human: 0, phrasing: 0 } };
  const renderer = createRenderer({ slots: [slot] }).midi([0x90, 62, 90]);
  const next = () => level(during(hosted(renderer, RATE, () => 128, [])[0], 0.5, 1));
  const before = next();
  renderer.set({ slots: [{ ...slot, gain: -12 }] });
  expect(() => renderer.set({ slots: [{ ...slot, gain: 99 }] })).toThrow(/gain/);
  expect(next() - before).toBeCloseTo(-12, 0);

  const frequencies = Array.from({ length: 128 }, (_, key) => hertz(key + 0.5));
  const synth = createRenderer(clarinet, { params: slot.params }).set({ tuning: { frequencies } });
  const [sound] = hosted(synth.midi([0x90, 62, 90]), RATE, () => 128, []);
  expect(cents(partial(during(sound, 0.5, 1), hertz(62)).frequency, hertz(62))).toBeCloseTo(50, -1);
});

test.each([
  [() => createRenderer("clarinet"), /an instrument or a rack/],
  [() => createRenderer(amp), /expected an instrument/],
  [() => createRenderer(RACK, { sampleRate: 1 }), /sample rate/],
  [() => createRenderer(RACK, { params: { vibratto: 1 } }), /vibrato/],
  [() => createRenderer(piano).midi([0x90, 60]), /MIDI message/],
  [() => createRenderer(piano).midi([0x90, 60, 90], -1), /frame/],
  [() => createRenderer(piano).process(new Float32Array(2), new Float32Array(3)), /2 samples and right 3/],
  [() => createRenderer(piano).process([0], [0]), /two Float32Arrays/],
])("bad input %# is refused with its cause", (attempt, message) => {
  expect(attempt).toThrow(message);
});
