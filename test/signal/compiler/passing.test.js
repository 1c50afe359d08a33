import { expect, test } from "vitest";
import { instruments, render } from "windwire/core";
import { defineInstrument, lasting, onRelease, passing, recur, signal } from "windwire/model";
import { difference, peak } from "../../support/sound.js";

const RATE = 48000;
/** Counts the samples for which it has been active: about 200 after each strike and each release. */
const counter = defineInstrument({
  id: "counter",
  excitation: "sustained",
  voice: (note) =>
    passing(
      recur((count) => count.add(2 ** -12)),
      lasting(note.trigger.max(onRelease(note.gate)), 199.5 / RATE),
    ),
});
const at = (key, start, length) => ({ key, time: start / RATE, duration: length / RATE, velocity: 0.8 });
const played = (instrument, notes, params = {}) => render(instrument, { notes, seconds: 0.5, params }).channels[0];

test("a passing sound starts and ends on its sample, and its states stand still in between", () => {
  const sound = played(counter, [at(60, 37, 1000)]).map((sample) => sample * 2 ** 12);
  expect([36, 37, 236, 237, 1036, 1037, 1236, 1237].map((n) => sound[n])).toEqual([0, 1, 200, 0, 0, 201, 400, 0]);
});

test("a voice with no passing sound sounds the same while its neighbour is active", () => {
  const notes = [at(60, 37, 1000), at(62, 500, 2000), at(64, 900, 150)];
  const alone = notes.map((note) => played(counter, [note]));
  const together = played(counter, notes);
  expect(together).toEqual(together.map((_, n) => alone[0][n] + alone[1][n] + alone[2][n]));
});

// A piano's held key would answer the later one.
const ALONE = { harpsichord: {}, piano: { sympathy: 0 }, marimba: {} };

test.each(Object.entries(ALONE))("%s: a chord is the sum of its notes", (id, params) => {
  const notes = [at(60, 37, 9000), at(67, 4000, 12000)];
  const [together, first, second] = [notes, [notes[0]], [notes[1]]].map((some) =>
    played(instruments[id], some, { human: 0, ...params }),
  );
  const sum = first.map((sample, n) => sample + second[n]);
  expect(difference(together, sum)).toBeLessThan(1e-3 * peak(sum));
});

test("a constant decides at once", () => {
  const constant = defineInstrument({ id: "c", voice: () => passing(signal(0.25), 1).add(passing(signal(0.5), 0)) });
  expect(played(constant, [at(60, 0, 100)])[50]).toBe(0.25);
});
