import { expect, test } from "vitest";
import { instruments, render } from "windwire/core";
import { cents, clickLevel, during, hertz, level, partial, play, RATE } from "../support/sound.js";

const sound = (id, key, params, duration = 2) =>
  render(instruments[id], { notes: [{ key, duration }], seconds: 2, params }).channels[0];
const harmonics = (samples, key) => (k) => partial(during(samples, 0.05, 0.45), k * hertz(key), RATE, 0.02).level;
const strings = Object.values(instruments).filter(
  ({ family, id }) => ["plucked", "bowed"].includes(family) || ["piano", "string"].includes(id),
);

test.each([
  ["guitar-nylon", 59, { pluckPosition: 0.25, human: 0, sympathy: 0, noises: 0 }],
  ["harpsichord", 59, { pluckPosition: 0.25, human: 0 }],
  ["string", 50, { position: 0.25 }],
  ["guitar-electric", 45, { pickupPosition: 0.25, pluckPosition: 0.05 }],
])("%s at key %i with %o lacks the fourth harmonic", (id, key, params) => {
  const harmonic = harmonics(sound(id, key, params), key);
  expect(harmonic(4)).toBeLessThan(Math.min(harmonic(3), harmonic(5)) - 15);
});

test.each(strings.filter(({ family }) => family === "plucked"))(
  "$id is brighter with a harder pick, shorter under the palm, and stops when let go",
  ({ id }) => {
    const tilt = (hardness) => {
      const harmonic = harmonics(sound(id, 60, { hardness, pluckPosition: 0.04 }), 60);
      return Array.from({ length: 12 }, (_, n) => harmonic(9 + n) / 12).reduce((a, b) => a + b) - harmonic(1);
    };
    const late = (...settings) => level(during(sound(id, 60, ...settings), 1, 1.5));
    expect(tilt(1)).toBeGreaterThan(tilt(0) + 3);
    expect(late({ palmMute: 1 })).toBeLessThan(late({}) - 30);
    const alone = "sympathy" in instruments[id].params ? { sympathy: 0 } : {};
    expect(late(alone, 0.2)).toBeLessThan(late(alone) - 15);
  },
);

test.each(strings)("$id bends two semitones to within 3 cents, with no click", (instrument) => {
  const key = Math.round((instrument.range[0] + instrument.range[1]) / 2);
  const still = Object.fromEntries(
    ["vibrato", "bowNoise", "stretch"].filter((name) => name in instrument.params).map((name) => [name, 0]),
  );
  const { sound: heard } = play(
    instrument,
    [
      [0, 0x90, key, 90],
      [0.4, 0xe0, 127, 127],
    ],
    1.2,
    { params: still },
  );
  expect(Math.abs(cents(partial(during(heard, 0.6, 1.2), hertz(key + 2)).frequency, hertz(key + 2)))).toBeLessThan(3);
  expect(clickLevel(during(heard, 0.38, 0.6))).toBeLessThan(
    Math.max(clickLevel(during(heard, 0.2, 0.38)) + 10, level(during(heard, 0.3, 0.5)) - 60),
  );
});

test("the bare string's pitch goes as √(tension / mass per length), and a bead lowers it", () => {
  const off = (params, ratio) =>
    cents(
      partial(during(sound("string", 50, params), 0.05, 1), ratio * hertz(50), RATE, 0.1).frequency,
      ratio * hertz(50),
    );
  expect(Math.abs(off({ tension: 140 }, Math.SQRT2))).toBeLessThan(1);
  expect(Math.abs(off({ massPerLength: 4 }, 0.5))).toBeLessThan(1);
  // By Rayleigh's method, a small mass m at x lowers the first mode by m sin²(πx) over the string's own mass.
  const ownMass = Math.sqrt(70 / 1e-3) / (2 * hertz(50));
  expect(Math.abs(off({ beadMass: 0.02 }, 1 - (0.02 * Math.sin(0.6 * Math.PI) ** 2) / ownMass))).toBeLessThan(2);
});

test("a bridge of impedance R reflects (R - Z) / (R + Z) of the bare string's wave", () => {
  const heard = sound("string", 50, { bridgeImpedance: 30, decay: 30 });
  const fall = partial(during(heard, 0.1, 0.3), hertz(50)).level - partial(during(heard, 1.1, 1.3), hertz(50)).level;
  const impedance = Math.sqrt(70 * 1e-3);
  expect(fall).toBeCloseTo(60 / 30 + 20 * hertz(50) * Math.log10((30 + impedance) / (30 - impedance)), 0);
});

test("a step in impedance puts the bare string's first mode where Z1 cot(k1 a) + Z2 cot(k2 b) is zero", () => {
  const balance = (ratio) => 1 / Math.tan(Math.PI * ratio * 0.6) + 2 / Math.tan(Math.PI * ratio * 0.4 * 2);
  let ratio = 0.3;
  while (balance(ratio) > 0) ratio += 1e-5;
  const heard = during(sound("string", 50, { impedanceStep: 2, stiffness: 0 }), 0.05, 1);
  expect(Math.abs(cents(partial(heard, ratio * hertz(50), RATE, 0.1).frequency, ratio * hertz(50)))).toBeLessThan(3);
});

test.each([0, 1, 2])("the bare string sounds its note with exciter %i", (exciter) => {
  const heard = during(sound("string", 57, { exciter }), 0.3, 0.8);
  expect(Math.abs(cents(partial(heard, 220).frequency, 220))).toBeLessThan(10);
  expect(level(heard)).toBeGreaterThan(-36);
  expect(level(heard)).toBeLessThan(-12);
});
