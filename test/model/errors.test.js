import { expect, test } from "vitest";
import { render } from "windwire/core";
import { defineInstrument, feedbackComb, lossFilter, reed, rigidEnd, waveguide, WindwireError } from "windwire/model";

const playing = (voice, rest) => () =>
  render(defineInstrument({ id: "mine", voice, ...rest }), { notes: [], seconds: 0.01 });

test.each([
  [
    "an option that a part does not know",
    () => reed(waveguide({ length: 9 }).left, { pressure: 0.5, frequncy: 2000 }),
    'unknown option of reed "frequncy": the nearest is "frequency"',
  ],
  ["an option that is missing", () => lossFilter({ trip: 100 }), 'lossFilter needs the option "decay"'],
  ["a part with no options at all", () => feedbackComb(0), 'feedbackComb needs the option "delay"'],
  [
    "a port left open",
    () => rigidEnd(waveguide({ length: 9, name: "bore" }).left),
    'the right port of waveguide "bore" is left open',
  ],
  [
    "a port driven twice",
    () => {
      const { left } = waveguide({ length: 9 });
      left.send(0);
      left.send(0);
    },
    "the left port of waveguide 1 is driven twice",
  ],
  [
    "a loop without delay",
    () => {
      const ring = waveguide({ roundTrip: 9, name: "ring" });
      ring.left.send(ring.right.incoming);
      return rigidEnd(ring.right);
    },
    'a loop without delay runs through the left port of waveguide "ring"',
  ],
  [
    "a waveguide shorter than a sample",
    () => waveguide({ length: 0.5 }),
    "the length of waveguide 1 must be a number of at least 1",
  ],
  ["arithmetic with JavaScript's operators", (note) => note.gate * 2, "write a.add(b)"],
  [
    "a parameter that does not exist",
    (note, { missing }) => note.gate.mul(missing),
    "expected a signal or a number, not undefined",
  ],
  ["a voice that returns nothing", () => {}, "mine's voice must return a signal"],
])("%s is an error that names it", (_, voice, message) => {
  expect(playing(voice)).toThrow(WindwireError);
  expect(playing(voice)).toThrow(message);
});

test("a parameter's declaration is checked", () => {
  const declaring = (params) => playing((note) => note.gate, { params });
  expect(declaring({ size: { min: 0, max: 1, default: 2 } })).toThrow(
    "the default of mine's size must be a number from 0 to 1, not 2",
  );
  expect(declaring({ volume: { min: 0, max: 1, default: 0 } })).toThrow('cannot have a parameter named "volume"');
});

test("a part cannot be made outside a model", () => {
  expect(() => waveguide({ length: 9 })).toThrow("only inside a model");
});
