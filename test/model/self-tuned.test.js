import { expect, test } from "vitest";
import { render, Watch } from "windwire/core";
import { bell, defineInstrument, draw, gain, reed, selfTuned, swell, waveguide } from "windwire/model";
import { cents, during, hertz, partial, peak } from "../support/sound.js";

/** Nothing allows for the delays of its bell and its reed, and the reed pulls more as it is blown harder. */
const careless = {
  id: "careless",
  excitation: "sustained",
  range: [48, 79],
  params: { breath: { min: 0, max: 1, default: 0.2 } },
  voice(note, { breath }) {
    const bore = waveguide({ roundTrip: note.period.div(2) });
    draw({ right: [bore], waves: "pressure" });
    const pressure = swell(note.gate, note.velocity.mul(breath).add(0.5), 0.002, 0.03);
    reed(bore.left, { pressure, frequency: 3000, noise: 0.02 });
    return bell({ cutoff: 3000, loss: gain(0.95) }).radiate(bore.right);
  },
};

function errorOf(instrument, key, velocity, sampleRate) {
  const [sound] = render(instrument, { notes: [{ key, velocity, duration: 1 }], seconds: 1, sampleRate }).channels;
  return cents(partial(during(sound, 0.5, 1, sampleRate), hertz(key), sampleRate, 0.2).frequency, hertz(key));
}

test.each([44100, 96000])("a reed that was written flat is within 3 cents once it tunes itself, at %i Hz", (rate) => {
  const [plain, tuned] = [defineInstrument(careless), selfTuned(careless)];
  const notes = [48, 55.5, 63, 71, 79].flatMap((key) => [0.25, 0.9].map((velocity) => [key, velocity, rate]));
  expect(Math.max(...notes.map((note) => errorOf(plain, ...note)))).toBeLessThan(-20);
  expect(Math.max(...notes.map((note) => Math.abs(errorOf(tuned, ...note))))).toBeLessThan(3);
  expect(peak(new Watch(tuned, { sampleRate: rate }).strike(60).advance(0.3).picture().rightward)).toBeGreaterThan(0.1);
});

test("a model that is silent, or that blows up, is left as it is", () => {
  for (const voice of [(note) => note.gate.mul(0), (note) => note.gate.div(note.gate.sub(1))]) {
    const [sound] = render(selfTuned({ id: "odd", voice }), {
      notes: [{ key: 60, duration: 0.1 }],
      seconds: 0.1,
    }).channels;
    expect(peak(sound)).toBe(0);
  }
});

test("what is wrong with its definition is said as for any instrument", () => {
  expect(() => selfTuned({ id: "mute" })).toThrow("mute needs a voice function");
});
