import { describe, expect, test } from "vitest";
import { instruments } from "windwire/core";
import { Spectrum } from "../../src/base/spectrum.ts";
import { measureTone } from "../../src/analysis/tone.ts";
import { centroid, cents, difference, during, hertz, level, partial, peak, play, RATE } from "../support/sound.js";

const { violin, cello, clarinet, flute, trumpet } = instruments;
const played = Object.values(instruments).filter(({ params }) => "players" in params);
const middleOf = ({ range: [low, high] }) => Math.round((low + high) / 2);
const hold = (key, from, to, velocity = 85) => [
  [from, 0x90, key, velocity],
  [to, 0x80, key, 0],
];
const minus = (a, b) => a.map((sample, n) => sample - b[n]);
/** The level in each 10 ms. */
const envelope = (samples, from, to) =>
  Array.from({ length: Math.round(100 * (to - from)) }, (_, i) =>
    level(during(samples, from + i / 100, from + (i + 1) / 100)),
  );
const spread = (values) => Math.max(...values) - Math.min(...values);

describe.each(played)("$id", (instrument) => {
  const key = middleOf(instrument);
  const twice = (params) => {
    const { sound } = play(instrument, [...hold(key, 0, 1), [1.2, 0xb0, 120, 0], ...hold(key, 2, 3)], 3, { params });
    return [during(sound, 0, 1), during(sound, 2, 3)];
  };

  test("two strikes of a key differ as waves but hardly in level, and at a human of 0 not at all", () => {
    const [first, again] = twice({});
    expect(level(minus(first, again)) - level(first)).toBeGreaterThan(-20);
    expect(Math.abs(level(first) - level(again))).toBeLessThan(2);
    expect(difference(...twice({ human: 0 }))).toBeLessThan(1e-6);
    expect(difference(first, twice({})[0])).toBe(0);
  });

  test("under a breath controller the breath sets the level, whatever the velocity", () => {
    const blown = (breath, velocity) =>
      level(during(play(instrument, [[0, 0xb0, 2, breath], ...hold(key, 0, 1.2, velocity)], 1.2).sound, 0.4, 1.2));
    const levels = [16, 40, 64, 96, 127].map((breath) => blown(breath, 5));
    expect(levels[0]).toBeGreaterThan(-55);
    levels.slice(1).forEach((louder, i) => expect(louder - levels[i]).toBeGreaterThan(1.5));
    expect(Math.abs(blown(64, 127) - levels[2])).toBeLessThan(3);
  });

  test("expression plays softer and darker", () => {
    const [open, eased] = [127, 60].map((value) =>
      during(
        play(instrument, [[0, 0xb0, 11, value], ...hold(key, 0, 1, 100)], 1, { params: { human: 0 } }).sound,
        0.4,
        1,
      ),
    );
    expect(level(open) - level(eased)).toBeCloseTo(40 * Math.log10(127 / 60), -0.8);
    expect(centroid(open) / centroid(eased)).toBeGreaterThan(1.05);
  });

  test("a short note speaks at once, and the loudest ones stay within full scale", () => {
    const [low, high] = instrument.range;
    for (let each = low; each <= high; each += 3) {
      const { sound, right } = play(instrument, hold(each, 0, 0.9, 127), 0.9);
      const period = 1 / hertz(each);
      const held = level(during(sound, 0.5, 0.9));
      expect(level(during(sound, 0.015 + 2 * period, 0.02 + 3 * period))).toBeGreaterThan(held - 20);
      expect(Math.max(peak(sound), peak(right))).toBeLessThan(1);
    }
  });

  test.each(instrument.params.articulation.choices.slice(1))("%s keeps the key's pitch", (articulation) => {
    const [from, to] = /icato|ccato/.test(articulation) ? [0.08, 0.4] : [0.3, 1.3];
    const { sound } = play(instrument, hold(key, 0, 1.5), 1.5, { params: { articulation, vibrato: 0 } });
    // Each turn of the bow moves the phase, which splits the partial by up to the rate of the strokes.
    const allowed = articulation === "tremolo" ? cents(hertz(key) + 7.2, hertz(key)) : 10;
    expect(Math.abs(cents(partial(during(sound, from, to), hertz(key)).frequency, hertz(key)))).toBeLessThan(allowed);
    expect(level(during(sound, 0, 0.15))).toBeGreaterThan(-36);
  });

  test("a section is about as loud as one player, and in tune", () => {
    const keys = [-5, -2, 0, 3, 7].map((step) => key + step);
    const heard = (players) =>
      keys.map((each) =>
        during(play(instrument, hold(each, 0, 2), 2, { params: { players, vibrato: 0 } }).sound, 0.3, 2),
      );
    const [one, many] = [heard(1), heard(8)];
    expect(Math.abs(many.reduce((sum, sound, i) => sum + level(sound) - level(one[i]), 0) / keys.length)).toBeLessThan(
      3,
    );
    // The strongest peak is one player's, so it is the mean over keys that lies on the pitch.
    const errors = many.map((sound, i) => cents(partial(sound, hertz(keys[i])).frequency, hertz(keys[i])));
    expect(Math.abs(errors.reduce((a, b) => a + b) / keys.length)).toBeLessThan(8);
  });
});

test("a section is wider than a soloist", () => {
  const [one, six] = [1, 6].map((players) => play(clarinet, hold(60, 0, 2), 1.5, { params: { players } }));
  const width = ({ sound, right }) => level(minus(sound, right)) - level(sound);
  expect(width(six)).toBeGreaterThan(width(one) + 3);
});

test("human scales the drift of a held note", () => {
  const wander = (human) => {
    const { sound } = play(clarinet, hold(69, 0, 4), 4, { params: { human, breathNoise: 0 } });
    return spread(
      Array.from({ length: 30 }, (_, i) => measureTone(during(sound, 0.8 + i / 10, 0.9 + i / 10), RATE, 440).cents),
    );
  };
  const [none, usual, double] = [0, 1, 2].map(wander);
  expect(none).toBeLessThan(0.2);
  expect(usual).toBeGreaterThan(2);
  expect(double / usual).toBeCloseTo(2, 0);
});

test("a flute's vibrato moves its level", () => {
  const swing = (vibrato) =>
    spread(envelope(play(flute, hold(76, 0, 2), 2, { params: { human: 0, breathNoise: 0, vibrato } }).sound, 1, 2));
  expect(swing(12)).toBeGreaterThan(swing(0) + 2);
});

test("controller 68 slurs on one voice, and letting go returns to the key that is still held", () => {
  const script = [[0, 0xb0, 68, 127], ...hold(62, 0, 2), ...hold(67, 0.6, 1.3)];
  const { sound, engine } = play(clarinet, script, 1.9);
  for (const [key, from] of [
    [62, 0.2],
    [67, 0.9],
    [62, 1.55],
  ]) {
    const part = during(sound, from, from + 0.35);
    expect(partial(part, hertz(key)).level).toBeGreaterThan(partial(part, hertz(129 - key)).level + 30);
  }
  expect(engine.unit.activeVoices).toBe(1);
});

describe("on the violin", () => {
  const sounded = (params) => play(violin, hold(69, 0, 1.5), 2, { params: { human: 0, vibrato: 0, ...params } }).sound;
  const normal = sounded({});
  const held = (sound) => during(sound, 0.5, 1.4);

  test.each(["pizzicato", "spiccato"])("%s dies away while the key is held", (articulation) => {
    const sound = sounded({ articulation });
    expect(level(during(sound, 0.8, 1))).toBeLessThan(level(during(sound, 0, 0.15)) - 30);
  });

  test("tremolo turns the bow about twelve times a second", () => {
    const swings = new Spectrum(held(sounded({ articulation: "tremolo" })).map(Math.abs), RATE);
    expect(swings.band(10, 15)).toBeGreaterThan(10 * swings.band(15, 20));
    expect(swings.band(10, 15)).toBeGreaterThan(10 * new Spectrum(held(normal).map(Math.abs), RATE).band(10, 15));
  });

  test("ponticello is brighter, and a harmonic purer", () => {
    expect(centroid(held(sounded({ articulation: "ponticello" })))).toBeGreaterThan(1.3 * centroid(held(normal)));
    const harmonic = held(sounded({ articulation: "harmonic" }));
    expect(centroid(harmonic)).toBeLessThan(0.85 * centroid(held(normal)));
    expect(partial(harmonic, 220).level).toBeLessThan(partial(harmonic, 440).level - 30);
  });
});

test.each([violin, cello])("too much force on the $id scrapes, and nothing swells once the key is up", (instrument) => {
  const key = middleOf(instrument);
  const { sound } = play(instrument, hold(key, 0, 1), 1.6, { params: { bowForce: 4, vibrato: 0 } });
  const scraping = during(sound, 0.3, 1);
  expect(level(scraping)).toBeGreaterThan(-30);
  expect(measureTone(scraping, RATE, hertz(key)).regime).not.toBe("normal");
  expect(level(during(sound, 1.1, 1.6))).toBeLessThan(level(scraping) - 12);
});

test.each([clarinet, flute, trumpet])("flutter tonguing chops the $id about 24 times a second", (instrument) => {
  const [plain, fluttered] = ["normal", "flutter"].map((articulation) => {
    const { sound } = play(instrument, hold(72, 0, 1.5), 1.5, { params: { articulation } });
    return new Spectrum(during(sound, 0.4, 1.4).map(Math.abs), RATE).band(20, 28);
  });
  expect(fluttered).toBeGreaterThan(100 * plain);
});

test("a change of articulation waits for the next note", () => {
  const index = Object.keys(violin.params).indexOf("articulation");
  const { sound } = play(
    violin,
    [...hold(69, 0, 1.5), [0.3, { type: "param", index, value: 1 }], ...hold(76, 2, 3.5)],
    3.5,
  );
  expect(level(during(sound, 1.2, 1.5))).toBeGreaterThan(-30);
  expect(level(during(sound, 3.2, 3.5))).toBeLessThan(-60);
});
