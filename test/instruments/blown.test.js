import { expect, test } from "vitest";
import { instruments, render, Watch } from "windwire/core";
import { playSteady } from "../../src/analysis/playability.ts";
import { Spectrum } from "../../src/base/spectrum.ts";
import { cents, during, hertz, level, partial, play, RATE } from "../support/sound.js";

const steady = { vibrato: 0, human: 0 };
const sound = (id, notes, seconds, params) =>
  render(instruments[id], { notes, seconds, params: { ...steady, ...params } }).channels[0];

test.each(["clarinet", "oboe", "saxophone", "flute", "trumpet", "tuba"])(
  "from soft to loud the waves in the %s grow as much as its sound does",
  (id) => {
    const key = instruments[id].range[0] + 10;
    const [soft, loud] = [0.25, 0.9].map((velocity) => {
      const watch = new Watch(instruments[id], { params: { ...steady, phrasing: 0 } })
        .strike(key, velocity)
        .advance(0.6);
      const wave = Array.from({ length: 200 }, () => watch.advance(0.00137).picture(32).rightward[20]);
      const flow = wave.reduce((a, b) => a + b) / wave.length;
      return {
        inside: level(wave.map((x) => x - flow)),
        outside: playSteady(instruments[id], { key, velocity }).level,
      };
    });
    expect(loud.inside - soft.inside).toBeGreaterThan(12);
    // The rest is the brighter tone, which radiates better.
    expect(loud.inside - soft.inside).toBeGreaterThan(0.6 * (loud.outside - soft.outside));
  },
);

/** How far the sound halfway between two slurred keys comes below the louder of them, while the fingers move. */
function between(id, from, to) {
  const slur = [
    [0, 0xb0, 68, 127],
    [0, 0x90, from, 90],
    [0.5, 0x90, to, 90],
  ];
  const { sound: slurred } = play(instruments[id], slur, 1, { params: { ...steady, breathNoise: 0 } });
  const spectrum = new Spectrum(during(slurred, 0.44, 0.6), RATE);
  const at = (key) => 10 * Math.log10(spectrum.band(hertz(key - 0.5), hertz(key + 0.5)));
  return Math.max(at(from), at(to)) - at((from + to) / 2);
}

test.each([
  ["flute", 76, 83],
  ["clarinet", 72, 79],
  ["harmonica", 76, 83],
])("a slur on the %s from %i to %i passes through no pitch between them", (id, from, to) => {
  expect(between(id, from, to)).toBeGreaterThan(18);
});

test.each([
  ["clarinet", 68, 72, 3],
  ["saxophone", 64, 69, 2],
  ["flute", 73, 79, 2],
])(
  "the %s plays key %i on a short bore, and %i on a long one whose lower resonance rings in the breath",
  (id, below, above, harmonic) => {
    const [short, long] = [below, above].map((key) => {
      const held = sound(id, [{ key, duration: 3, velocity: 0.6 }], 3, { phrasing: 0, breathNoise: 0.8 });
      const spectrum = new Spectrum(during(held, 0.5, 3), RATE);
      const lower = hertz(key) / harmonic;
      return spectrum.band(0.95 * lower, 1.2 * lower) / spectrum.band(0.55 * lower, 0.8 * lower);
    });
    expect(long / short).toBeGreaterThan(1.5);
  },
);

test("on the trumpet's open tube, tighter lips climb the harmonic series", () => {
  const fundamental = hertz(46);
  for (const harmonic of [3, 4, 5, 6, 8]) {
    const frequency = harmonic * fundamental;
    const tone = playSteady(instruments.trumpet, { key: 65, frequency, params: { lipTension: harmonic / 3 } });
    expect([harmonic, tone.regime, Math.abs(tone.cents) < 50]).toEqual([harmonic, "normal", true]);
  }
});

test("the tongue stops a short note sooner than the breath lets a long one go", () => {
  const [short, long] = [0.15, 1].map((duration) => {
    const note = sound("clarinet", [{ key: 62, duration }], 2);
    return level(during(note, duration - 0.03, duration)) - level(during(note, duration + 0.07, duration + 0.1));
  });
  expect(short).toBeGreaterThan(long + 3);
});

test("a harmonica's reed keeps its own pitch as it rings down", () => {
  const line = sound(
    "harmonica",
    [
      { key: 64, duration: 0.5 },
      { key: 72, time: 0.5, duration: 0.5 },
    ],
    1,
  );
  const { frequency } = partial(during(line, 0.51, 0.58), hertz(64), RATE, 0.2);
  expect(Math.abs(cents(frequency, hertz(64)))).toBeLessThan(40);
});

test("the tube tapers a long note, unless its phrasing is 0", () => {
  const [shaped, flat] = [1, 0].map((phrasing) => {
    const [note] = render(instruments.tube, {
      notes: [{ key: 60, duration: 1.5 }],
      seconds: 1.5,
      params: { phrasing },
    }).channels;
    return level(during(note, 0.5, 0.6)) - level(during(note, 1.4, 1.5));
  });
  expect([shaped > 3, Math.abs(flat) < 0.5]).toEqual([true, true]);
});
