import { describe, expect, test } from "vitest";
import { instruments } from "windwire/core";
import { Spectrum } from "../../src/base/spectrum.ts";
import { cents, difference, during, hertz, level, partial, peak, play, RATE } from "../support/sound.js";

const { piano, harp, harpsichord } = instruments;
const guitar = instruments["guitar-steel"];
const struck = Object.values(instruments).filter(({ family, id }) => family === "plucked" || id === "piano");
const hold = (key, from, to, velocity = 90) => [
  [from, 0x90, key, velocity],
  [to, 0x80, key, 0],
];
const minus = (a, b) => a.map((sample, n) => sample - b[n]);
/** What a parameter adds to a machine's playing of a script. */
function added(instrument, name, script, seconds) {
  const [usual, without] = [{}, { [name]: 0 }].map(
    (params) => play(instrument, script, seconds, { params: { human: 0, ...params } }).sound,
  );
  return { usual, part: minus(usual, without) };
}

describe.each(struck)("$id", (instrument) => {
  const [low, high] = instrument.range;

  test("no two strikes are the same, unless human is 0", () => {
    const twice = (params) => {
      const { sound } = play(instrument, [...hold(60, 0, 1), [1.2, 0xb0, 120, 0], ...hold(60, 2, 3)], 3, { params });
      return [during(sound, 0, 1), during(sound, 2, 3)];
    };
    const [first, again] = twice({});
    expect(level(minus(first, again)) - level(first)).toBeGreaterThan(-35);
    expect(Math.abs(level(first) - level(again))).toBeLessThan(2);
    expect(difference(...twice({ human: 0 }))).toBeLessThan(1e-6);
  });

  test("neighbouring partials decay at unlike rates", () => {
    const key = Math.max(low, 45);
    const { sound } = play(instrument, hold(key, 0, 2), 1.2);
    const rates = [1, 2, 3, 4, 5, 6, 7, 8].map((k) => {
      const at = (time) => partial(during(sound, time, time + 0.25), k * hertz(key), RATE, 0.02).level;
      return Math.log2(Math.max(1, at(0.05) - at(0.9)));
    });
    const bumps = rates.slice(1, -1).map((rate, i) => Math.abs(rate - (rates[i] + rates[i + 2]) / 2));
    expect(bumps.reduce((a, b) => a + b) / bumps.length).toBeGreaterThan(0.12);
  });

  test.each([44100, 48000])("no single note passes full scale at %i Hz", (sampleRate) => {
    for (let key = low; key <= high; key++) {
      const { sound, right } = play(instrument, hold(key, 0, 1, 127), 0.15, { sampleRate });
      expect(peak(sound), `key ${key}`).toBeGreaterThan(0.02);
      expect(Math.max(peak(sound), peak(right)), `key ${key}`).toBeLessThan(1);
    }
  });

  test("letting go makes a noise that is well below the note", () => {
    const { usual, part } = added(instrument, "noises", hold(61, 0, 2.5), 2.6);
    const thud = level(during(part, 2.5, 2.55));
    expect(thud).toBeGreaterThan(level(during(part, 2.45, 2.5)) + 3);
    expect(thud).toBeLessThan(level(during(usual, 0, 0.05)) - 15);
  });
});

test("a hard pluck starts sharp and settles, and a soft one does not", () => {
  const sharpness = (velocity, from) => {
    const { sound } = play(guitar, hold(45, 0, 2, velocity), 1, {
      params: { noises: 0, sympathy: 0, bodyResonance: 0 },
    });
    return cents(
      partial(during(sound, from, from + 0.08), 330).frequency,
      partial(during(sound, 0.5, 1), 330).frequency,
    );
  };
  expect(sharpness(127, 0.01)).toBeGreaterThan(5);
  expect(Math.abs(sharpness(127, 0.3))).toBeLessThan(2);
  expect(Math.abs(sharpness(30, 0.01))).toBeLessThan(2);
});

test.each([guitar, harp])("the other strings of the $id ring with a note that shares their partials", (instrument) => {
  const ringing = (key) => {
    const { usual, part } = added(instrument, "sympathy", hold(key, 0, 2), 1.5);
    return level(during(part, 1, 1.5)) - level(during(usual, 1, 1.5));
  };
  expect(ringing(64)).toBeGreaterThan(-20);
  expect(ringing(64)).toBeGreaterThan(ringing(68) + 6);
});

test("a harpsichord's jack brushes the string as it falls back", () => {
  const { part } = added(harpsichord, "noises", hold(72, 0, 3), 3.1);
  expect(partial(during(part, 3.01, 3.08), hertz(72)).level).toBeGreaterThan(
    partial(during(part, 2.9, 2.97), hertz(72)).level + 3,
  );
});

describe.each(struck.filter(({ params }) => "glide" in params))("on the $id", (instrument) => {
  const key = instrument.range[0] + 14;
  const script = [[0, 0xb0, 68, 127], ...hold(key, 0, 2), ...hold(key + 3, 0.4, 0.9)];
  const heardAt = (sound, from, to, near) =>
    cents(partial(during(sound, from, to), 2 * hertz(near), RATE, 0.1).frequency, 2 * hertz(key)) / 100;

  test("overlapping notes are hammered on and pulled off one string", () => {
    const { sound, engine } = play(instrument, script, 1.4);
    expect(heardAt(sound, 0.55, 0.9, key + 3)).toBeCloseTo(3, 0);
    expect(heardAt(sound, 1.1, 1.4, key)).toBeCloseTo(0, 0);
    expect(engine.unit.activeVoices).toBe(1);
    expect(level(during(sound, 0.4, 0.5))).toBeLessThan(level(during(sound, 0, 0.1)));
  });

  test("glide makes them slides", () => {
    const halfway = heardAt(
      play(instrument, script, 1, { params: { glide: 0.6, sympathy: 0 } }).sound,
      0.47,
      0.55,
      key + 1.5,
    );
    expect(halfway).toBeGreaterThan(0.5);
    expect(halfway).toBeLessThan(2.5);
  });

  test("a harmonic has the key's pitch, and is purer", () => {
    const [plain, touched] = ["normal", "harmonic"].map((articulation) =>
      during(
        play(instrument, hold(key + 12, 0, 1), 0.6, { params: { articulation, human: 0, noises: 0 } }).sound,
        0.1,
        0.6,
      ),
    );
    const treble = (sound) =>
      new Spectrum(sound, RATE).band(5.5 * hertz(key + 12), 2e4) / new Spectrum(sound, RATE).band(20, 2e4);
    expect(Math.abs(cents(partial(touched, hertz(key + 12)).frequency, hertz(key + 12)))).toBeLessThan(2);
    expect(treble(touched)).toBeLessThan(0.6 * treble(plain));
  });
});

test("a loud bass note on the piano has partials at sums of its others, and a soft one hardly", () => {
  // Stiffness puts the 21st partial well above the sum of the 10th and the 11th.
  const phantom = (velocity) => {
    const sound = during(
      play(piano, hold(45, 0, 2, velocity), 1.2, { params: { stretch: 0, human: 0 } }).sound,
      0.2,
      1.2,
    );
    const [lower, upper] = [10, 11].map((k) => partial(sound, k * 110 * Math.sqrt(1 + 9e-5 * k * k), RATE, 0.01));
    return partial(sound, lower.frequency + upper.frequency, RATE, 0.001).level - lower.level;
  };
  expect(phantom(127)).toBeGreaterThan(-35);
  expect(phantom(127)).toBeGreaterThan(phantom(50) + 10);
});

test("the piano's pedal makes a faint noise of its own", () => {
  const [usual, quiet] = [1, 0].map((noises) =>
    level(play(piano, [[0.1, 0xb0, 64, 127]], 0.4, { params: { noises } }).sound),
  );
  expect(usual).toBeGreaterThan(-75);
  expect(usual).toBeLessThan(-48);
  expect(quiet).toBeLessThan(-150);
});
