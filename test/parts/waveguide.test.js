import { expect, test } from "vitest";
import { render } from "windwire/core";
import {
  bell,
  defineInstrument,
  dispersion,
  firstOrderAllpass,
  lossFilter,
  plectrum,
  pointBetween,
  reed,
  rigidEnd,
  series,
  shelf,
  waveguide,
} from "windwire/model";
import { cents, during, filter, hertz, impulse, level, partial, RATE, response } from "../support/sound.js";

/** A string plucked at `position`, whose losses are `lossOf(note)`. */
function pluck(key, lossOf, position = 0.13, sampleRate = RATE) {
  const instrument = defineInstrument({
    id: "string",
    voice(note) {
      const { period, frequency } = note;
      const loss = lossOf(note);
      const near = waveguide({ roundTrip: period.mul(position), tunedTo: frequency });
      const far = waveguide({
        roundTrip: period.mul(1 - position).sub(loss.phaseDelay(frequency)),
        tunedTo: frequency,
      });
      plectrum(pointBetween(far.left, near.left), { stroke: note, force: 0.5, slip: 2e-5 });
      rigidEnd(far.right, loss);
      return rigidEnd(near.right);
    },
  });
  return render(instrument, { notes: [{ key, duration: 2 }], seconds: 1.5, sampleRate }).channels[0];
}

const gentle = ({ period, frequency }) => lossFilter({ trip: period, decay: 4, at: frequency, trebleDecay: 0.5 });

test.each([
  ["a shelf", () => shelf({ frequency: 900, low: 0.9, high: 0.3 })],
  ["an allpass", () => firstOrderAllpass(3.3)],
  ["a series", () => series(lossFilter({ trip: 200, decay: 2, trebleDecay: 0.1 }), firstOrderAllpass(0.6))],
])("%s delays a sinusoid by what it says it will", (_, make) => {
  for (const frequency of [60, 700, 3000]) {
    const [heard, claimed] = filter((x) => [make().apply(x), make().phaseDelay(frequency).mul(x)], impulse(2048));
    expect(response(heard, frequency).delay).toBeCloseTo(claimed[0], 3);
  }
});

test.each([44100, 48000, 96000])(
  "a string is within 0.2 cent of any pitch once its filters' delay is taken off, at %i Hz",
  (rate) => {
    for (const key of [21, 40.3, 57, 76.77, 90, 100]) {
      const { frequency } = partial(during(pluck(key, gentle, 0.25, rate), 0.05, 1.2, rate), hertz(key), rate);
      expect(Math.abs(cents(frequency, hertz(key))), `key ${key}`).toBeLessThan(0.2);
    }
  },
);

test("a loss filter set to a decay time loses 60 dB in that time", () => {
  for (const key of [40, 69]) {
    const sound = pluck(key, gentle);
    const fall =
      partial(during(sound, 0.1, 0.4), hertz(key)).level - partial(during(sound, 1.1, 1.4), hertz(key)).level;
    expect(fall).toBeCloseTo(60 / 4, 0);
  }
});

test.each([2, 3, 5])("a string plucked at 1/%i of its length lacks that harmonic and its multiples", (n) => {
  const sound = during(pluck(45, gentle, 1 / n), 0.05, 0.55);
  const harmonic = (k) => partial(sound, k * hertz(45), RATE, 0.01).level;
  for (const k of [n, 2 * n]) expect(harmonic(k)).toBeLessThan(Math.min(harmonic(k - 1), harmonic(k + 1)) - 25);
});

test("a stiff string's partials lie at k f0 √(1 + B k²)", () => {
  const stiffness = 3e-4;
  const sound = during(
    pluck(52, (note) => series(gentle(note), dispersion({ frequency: note.frequency, stiffness, sections: 4 }))),
    0.05,
    1,
  );
  for (const k of [1, 4, 7, 10]) {
    const expected = k * hertz(52) * Math.sqrt((1 + stiffness * k * k) / (1 + stiffness));
    expect(Math.abs(cents(partial(sound, expected, RATE, 0.02).frequency, expected)), `partial ${k}`).toBeLessThan(2);
  }
});

function blow(pressure) {
  const instrument = defineInstrument({
    id: "chalumeau",
    voice(note) {
      const end = bell({ cutoff: 4000 });
      const bore = waveguide({ roundTrip: note.period.div(2).sub(end.phaseDelay(note.frequency)) });
      reed(bore.left, {
        pressure: note.age.mul(10).min(1).mul(pressure),
        frequency: 6000,
        q: 0.5,
        curl: 0.01,
        noise: 1e-4,
      });
      return end.radiate(bore.right);
    },
  });
  return during(render(instrument, { notes: [{ key: 57, duration: 3 }], seconds: 3 }).channels[0], 2.5, 3);
}

test("a nearly lossless reed starts to sound near a third of the pressure that shuts it", () => {
  expect(level(blow(0.31))).toBeLessThan(-80);
  expect(level(blow(0.37))).toBeGreaterThan(-45);
});

test("a reed on a cylinder sounds at a quarter wavelength, with weak even harmonics", () => {
  const sound = blow(0.45);
  const harmonic = (k) => partial(sound, k * hertz(57));
  expect(Math.abs(cents(harmonic(1).frequency, hertz(57)))).toBeLessThan(25);
  expect(harmonic(2).level).toBeLessThan(harmonic(3).level - 15);
});
