import { expect, test } from "vitest";
import { inputImpedance, instruments, playability, render, tubeSections } from "windwire/core";
import { playSteady } from "../../src/analysis/playability.ts";
import { Spectrum } from "../../src/base/spectrum.ts";
import { cents, during, hertz, RATE } from "../support/sound.js";

const { clarinet, trumpet, tube, voice } = instruments;

test.each([
  ["clarinet", 3, 55, { register: 1 }],
  ["clarinet", 3, 64, { register: 1 }],
  ["saxophone", 2, 55, { register: 1 }],
  ["saxophone", 2, 64, { register: 1 }],
  ["flute", 2, 62, { jetSpeed: 2 }],
  ["flute", 2, 72, { jetSpeed: 2 }],
])("the %s overblows to %i times the pitch of key %i", (id, multiple, key, params) => {
  const tone = playSteady(instruments[id], { key, params });
  expect(tone.regime).toBe("overblown");
  expect(Math.abs(cents(tone.frequency, multiple * hertz(key)))).toBeLessThan(50);
});

test("tighter lips walk up the resonances of a fixed bore", () => {
  const params = { exciter: 2, length: 1.4 };
  const peaks = inputImpedance(tubeSections(params)).peaks.slice(1, 6);
  for (const { frequency } of peaks) {
    const tone = playSteady(tube, { key: 60, frequency, params: { ...params, lipFrequency: 0.87 * frequency } });
    expect(tone.regime).toBe("normal");
    expect(Math.abs(tone.cents)).toBeLessThan(40);
  }
});

test("the trumpet's lip tension picks partials 2 to 4 of one fingering", () => {
  for (const partial of [2, 3, 4]) {
    const { frequency } = playSteady(trumpet, { key: 58, params: { lipTension: partial / 2 } });
    expect(Math.round((2 * frequency) / hertz(58))).toBe(partial);
  }
});

test("the tube sounds near its bore's first resonance, which a hole raises as it opens", () => {
  const pitches = [0, 0.4, 1].map((hole6) => {
    const [{ frequency }] = inputImpedance(tubeSections({ hole6 })).peaks;
    const tone = playSteady(tube, { key: 60, frequency, params: { hole6 } });
    // A reed gives way, which lengthens the bore a little.
    expect([tone.regime, tone.cents < 0, tone.cents > -100]).toEqual(["normal", true, true]);
    return tone.frequency;
  });
  expect(cents(pitches[1], pitches[0])).toBeGreaterThan(50);
  expect(cents(pitches[2], pitches[1])).toBeGreaterThan(50);
});

test("with a jet the tube is open at both ends, and sounds near c / 2L", () => {
  const tone = playSteady(tube, { key: 60, frequency: 345 / (2 * 0.32), params: { exciter: 1 } });
  expect([tone.regime, Math.abs(tone.cents) < 60]).toEqual(["normal", true]);
});

test.each([
  ["heed", 0, 270, 2290],
  ["head", 1, 530, 1840],
  ["hod", 2, 730, 1090],
  ["hawed", 3, 570, 840],
  ["who'd", 4, 300, 870],
])('the vowel of "%s" has Peterson and Barney\'s F1 and F2 within 10 %%', (_, vowel, ...formants) => {
  // A very low note samples the tract's response densely, and the strongest harmonic nearby marks each formant.
  const [sound] = render(voice, {
    notes: [{ key: 21, duration: 2, velocity: 1 }],
    seconds: 2,
    params: { vowel, vibrato: 0, tension: 1 },
  }).channels;
  const spectrum = new Spectrum(during(sound, 1, 2), RATE);
  for (const formant of formants) {
    expect(
      Math.abs(spectrum.partial(0.82 * formant, 1.18 * formant).frequency / formant - 1),
      `${formant} Hz`,
    ).toBeLessThan(0.1);
  }
});

test("a mute takes the fundamental, and brassiness adds treble to loud notes more than to soft ones", () => {
  const band = (velocity, params, low, high) => {
    const [sound] = render(trumpet, {
      notes: [{ key: 62, velocity, duration: 1 }],
      seconds: 1,
      params: { breathNoise: 0, ...params },
    }).channels;
    return 10 * Math.log10(new Spectrum(during(sound, 0.5, 1), RATE).band(low, high));
  };
  expect(band(0.7, { mute: 1 }, 200, 400)).toBeLessThan(band(0.7, {}, 200, 400) - 15);
  const [soft, loud] = [0.15, 1].map(
    (velocity) => band(velocity, { brassiness: 1 }, 2500, 9000) - band(velocity, { brassiness: 0 }, 2500, 9000),
  );
  expect(loud).toBeGreaterThan(Math.max(soft, 0) + 3);
});

test("a playability map shows where a reed is silent, speaks, overblows and is blown shut", () => {
  const progress = [];
  const map = playability(clarinet, {
    key: 57,
    x: { param: "breath", values: [0, 0.5] },
    y: { param: "register", values: [0, 1] },
    onProgress: (done) => progress.push(done),
  });
  expect(map.tones.map((row) => row.map(({ regime }) => regime))).toEqual([
    ["silent", "normal"],
    ["silent", "overblown"],
  ]);
  expect(progress).toEqual([0.5, 1]);
  const { tones } = playability(tube, {
    key: 60,
    x: { param: "pressure", values: [0.25, 0.5, 2] },
    y: { param: "embouchure", values: [0.35] },
    params: { breathNoise: 0.1 },
  });
  expect(tones[0].map(({ regime }) => regime)).toEqual(["silent", "normal", "silent"]);
  expect(() => playability(clarinet, { x: "breth", y: "embouchure" })).toThrow(/the nearest is "breath"/);
});
