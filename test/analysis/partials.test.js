import { expect, test } from "vitest";
import { instruments, measurePartials, render } from "windwire/core";
import { hertz } from "../support/sound.js";

function ratios(id, key, params, count) {
  const sound = render(instruments[id], { notes: [{ key, duration: 1 }], seconds: 0.6, params });
  return measurePartials(sound, count).map(({ frequency }) => frequency / hertz(key));
}

test.each([
  ["guitar-steel", 64],
  ["guitar-nylon", 71],
  ["string", 60, { exciter: "bow" }],
  ["piano", 28],
  ["violin", 56],
])("the partials of %s on key %i are the note's, and no hum of a body or an attack", (id, key, params) => {
  expect(ratios(id, key, params, 3)).toEqual([1, 2, 3].map((n) => expect.closeTo(n, 1)));
});

test("a note that is not harmonic keeps all of its partials", () => {
  expect(ratios("timpani", 45, {}, 2)).toEqual([expect.closeTo(1, 1), expect.closeTo(1.5, 1)]);
  const [first, second] = ratios("string", 48, { exciter: "hammer", beadMass: 0.4 }, 2);
  expect([first < 0.8, second / first > 2.2]).toEqual([true, true]);
});
