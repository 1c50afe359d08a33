import { expect, test } from "vitest";
import { renderMidi } from "windwire/core";
import { during, hertz, level, partial } from "../../support/sound.js";

/** Each note is a start in seconds and a key, and lasts a second. */
function played(program, notes, velocity) {
  const messages = notes
    .flatMap(([time, key]) => [
      { time, bytes: [0x90, key, velocity], port: 0 },
      { time: time + 1, bytes: [0x80, key, 0], port: 0 },
    ])
    .toSorted((a, b) => a.time - b.time);
  const sequence = {
    messages: [{ time: 0, bytes: [0xc0, program], port: 0 }, ...messages],
    seconds: messages.at(-1).time,
  };
  return renderMidi(sequence, { dry: true }).channels[0];
}

test("the piccolo keeps its level up to its highest note", () => {
  const notes = [84, 91, 96, 100, 103, 108].map((key, i) => [1.5 * i, key]);
  const sound = played(72, notes, 90);
  const levels = notes.map(([time]) => level(during(sound, time + 0.2, time + 0.9)));
  expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(5);
});

test.each([26, 27])("a loud fourth on the clean guitar of program %i has no difference tone", (program) => {
  const sound = during(
    played(
      program,
      [
        [0, 60],
        [0, 65],
      ],
      120,
    ),
    0.3,
    0.9,
  );
  const at = (frequency) => partial(sound, frequency, 48000, 0.01).level;
  expect(at(hertz(65) + hertz(60))).toBeLessThan(level(sound) - 45);
  expect(at(hertz(65) - hertz(60))).toBeLessThan(level(sound) - 45);
});
