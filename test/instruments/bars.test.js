import { expect, test } from "vitest";
import { instruments, render } from "windwire/core";
import { cents, during, hertz, level, partial, play } from "../support/sound.js";

const hold = (key, until = 9, velocity = 110) => [
  [0, 0x90, key, velocity],
  [until, 0x80, key, 0],
];
const sound = (id, script, seconds, params, sampleRate) =>
  play(instruments[id], script, seconds, { params: { human: 0, ...params }, sampleRate }).sound;
const levels = (samples, times, span) => times.map((time) => level(during(samples, time, time + span)));

const MODES = [
  ["glockenspiel", 79, [1, 2.756, 5.404, 8.933]],
  ["marimba", 50, [1, 4, 10]],
  ["vibraphone", 55, [1, 4, 10]],
  ["xylophone", 66, [1, 3, 6]],
  ["kalimba", 60, [1, 6.267, 17.55]],
  ["tubular-bells", 64, [2, 3, 4.1]],
  ["bowl", 60, [1, 2.8, 5.2, 8.2]],
  ["timpani", 48, [1, 1.5, 2, 2.44]],
];

test.each(MODES.flatMap((row) => [44100, 96000].map((rate) => [row[0], rate, ...row.slice(1)])))(
  "%s has the modes of its kind at %i Hz",
  (id, rate, key, ratios) => {
    const heard = during(
      sound(id, hold(key, 9, 90), 0.5, { hardness: 0.8, noises: 0 }, rate),
      0.01,
      id === "timpani" ? 0.5 : 0.2,
      rate,
    );
    for (const ratio of ratios) {
      const mode = partial(heard, ratio * hertz(key), rate);
      expect(Math.abs(mode.frequency / hertz(key) / ratio - 1), `mode ${ratio}`).toBeLessThan(0.02);
      expect(mode.level, `mode ${ratio}`).toBeGreaterThan(level(heard) - 45);
    }
  },
);

test.each([60, 68, 77])("a tubular bell's fourth mode is an octave above key %i, which itself is not there", (key) => {
  const heard = during(sound("tubular-bells", hold(key), 1), 0.1, 1);
  expect(Math.abs(cents(partial(heard, 2 * hertz(key)).frequency, 2 * hertz(key)))).toBeLessThan(2);
  expect(partial(heard, hertz(key)).level).toBeLessThan(level(heard) - 40);
});

test.each([48, 66, 84])("a bowl's lowest pair lies within 3 cents of key %i, and beats", (key) => {
  const heard = sound("bowl", hold(key), 6, { hardness: 0.1, decay: 60 });
  expect(Math.abs(cents(partial(during(heard, 0.1, 6), hertz(key)).frequency, hertz(key)))).toBeLessThan(3);
  const course = Array.from({ length: 100 }, (_, i) => partial(during(heard, i / 20, i / 20 + 0.1), hertz(key)).level);
  const rise = Math.max(...course.map((now, i) => now - Math.min(...course.slice(0, i + 1))));
  expect(rise).toBeGreaterThan(2);
});

test("a harder mallet or a harder blow gives more of the upper modes", () => {
  const upper = (hardness, velocity) => {
    const heard = during(sound("marimba", hold(57, 9, velocity), 0.2, { hardness }), 0, 0.2);
    return partial(heard, 4 * hertz(57)).level - partial(heard, hertz(57)).level;
  };
  expect(upper(0.8, 80)).toBeGreaterThan(upper(0.2, 80) + 6);
  expect(upper(0.5, 120)).toBeGreaterThan(upper(0.5, 40) + 3);
});

test("a vibraphone is damped when let go, unless the pedal is down", () => {
  const late = (...pedal) => level(during(sound("vibraphone", [...pedal, ...hold(65, 0.2)], 1), 0.8, 1));
  expect(late([0, 0xb0, 64, 127])).toBeGreaterThan(late() + 40);
});

test("its motor swings the level at its rate", () => {
  const swing = (motor) => {
    const [open, shut, again] = levels(
      sound("vibraphone", hold(65), 1, { motor, motorRate: 2 }),
      [0.47, 0.72, 0.96],
      0.04,
    );
    return (open + again) / 2 - shut;
  };
  expect(swing(1)).toBeGreaterThan(4);
  expect(Math.abs(swing(0))).toBeLessThan(0.3);
});

test.each([
  ["vibraphone", "bow", 57],
  ["vibraphone", "bow", 84],
  ["bowl", "rubbed", 52],
  ["bowl", "rubbed", 76],
])("a %s grows under friction (%s) on key %i, and then holds its first mode", (id, articulation, key) => {
  const heard = sound(id, hold(key), 6, { articulation, ...(id === "vibraphone" && { motor: 0 }) });
  const [start, grown, held] = [level(during(heard, 0, 0.05)), ...levels(heard, [1.5, 4], 2)];
  expect(grown).toBeGreaterThan(Math.max(start + 10, -32));
  expect(Math.abs(held - grown)).toBeLessThan(3);
  expect(partial(during(heard, 4, 6), hertz(key)).level).toBeGreaterThan(held - 2);
});

test("an electric piano's pickup adds harmonics as the square of the swing", () => {
  const octave = (velocity) => {
    const heard = during(sound("electric-piano", hold(60, 9, velocity), 0.5), 0.1, 0.5);
    return [1, 2].map((k) => partial(heard, k * hertz(60)).level);
  };
  const [soft, louder] = [octave(15), octave(30)];
  expect(louder[1] - soft[1]).toBeCloseTo(2 * (louder[0] - soft[0]), 0);
});

test("a steel pan's octave grows after the stroke, and more so after a hard one", () => {
  const [soft, hard] = [0.2, 1].map((velocity) => {
    const [sound] = render(instruments["steel-pan"], {
      notes: [{ key: 60, duration: 1, velocity }],
      seconds: 1,
      params: { human: 0, overtones: 0, noises: 0 },
    }).channels;
    const octave = (from) =>
      partial(during(sound, from, from + 0.03), hertz(72)).level -
      partial(during(sound, from, from + 0.03), hertz(60)).level;
    return { early: octave(0), late: octave(0.1) };
  });
  expect(hard.late).toBeGreaterThan(hard.early + 6);
  expect(hard.late).toBeGreaterThan(soft.late + 3);
});
