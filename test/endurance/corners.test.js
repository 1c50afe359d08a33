import { expect, test } from "vitest";
import { effects, instruments } from "windwire/core";
import { defineInstrument, noise, recur } from "windwire/model";
import { effectEngine } from "../../src/host/render/effect.ts";
import { synthEngine } from "../../src/host/render/notes.ts";
import { EFFORT, PATIENCE } from "../support/effort.js";
import { seeded, whiteNoise } from "../support/random.js";
import { during, peak, play, run } from "../support/sound.js";

const RATES = [22050, 32000, 44100, 48000, 88200, 192000];
/** No setting may take one note more than this far over full scale. */
const LOUDEST = 16;

function corner(random, { min, max, default: usual, choices, whole }) {
  return choices || whole ? random.whole(min, max) : random.pick([min, max, min, max, usual, random.between(min, max)]);
}

/** Starts a model at a corner, and has its parameters jump to others during the first 0.4 s. */
function shaken(model, random, makeEngine) {
  const specs = Object.values(model.params);
  const engine = makeEngine(
    Object.fromEntries(Object.entries(model.params).map(([name, spec]) => [name, corner(random, spec)])),
  );
  for (let jump = 0; jump < 8; jump++) {
    const index = random.whole(0, specs.length - 1);
    engine.schedule({
      type: "param",
      frame: random.whole(0, 0.4 * engine.sampleRate),
      index,
      value: corner(random, specs[index]),
    });
  }
  return engine;
}

/**
 * It has to fall silent and go to sleep. The longest time that a parameter can state is for a fall of 60 dB, and sleep comes
 * some 120 dB down. A minute more allows for a wind's release, which is a time constant.
 */
function expectToEnd(model, engine, sound, what) {
  const longest = Math.max(0, ...Object.values(model.params).map(({ unit, max }) => (unit === "s" ? max : 0)));
  let loudest = peak(sound);
  for (let second = 0; second < 60 + 2 * longest && !engine.finished; second++)
    loudest = Math.max(loudest, peak(run(engine, engine.sampleRate, () => 4096)[0]));
  expect([engine.unit.faults, engine.finished], what).toEqual([0, true]);
  expect(loudest, what).toBeLessThan(LOUDEST);
  return loudest;
}

/** Some corners are rightly mute, as with no breath. A model that is mute at all of them would pass the rest. */
const expectSomeToSound = (peaks) =>
  expect(peaks.filter((most) => most > 1e-3).length).toBeGreaterThanOrEqual(peaks.length / 8);

test.each(Object.values(instruments))(
  "$id is finite and bounded at random corners, and dies away",
  (instrument) => {
    const peaks = [];
    for (let seed = 1; seed <= 8 * EFFORT; seed++) {
      const random = seeded(seed + 1000 * instrument.name.length);
      const sampleRate = RATES[(instrument.id.length + 3 * (seed % 2) + (seed >> 3)) % RATES.length];
      const engine = shaken(instrument, random, (params) => synthEngine(instrument, { sampleRate, params, voices: 2 }));
      const key = random.pick([0, 127, random.whole(0, 127), random.whole(...instrument.range)]);
      engine.schedule({
        type: "note",
        frame: 0,
        channel: 0,
        key,
        velocity: random.pick([0.01, 1, 1]),
        length: sampleRate / 2,
      });
      peaks.push(
        expectToEnd(instrument, engine, run(engine, sampleRate / 2)[0], `seed ${seed}, key ${key}, ${sampleRate} Hz`),
      );
    }
    expectSomeToSound(peaks);
  },
  PATIENCE,
);

test.each(Object.values(effects))(
  "$id is finite and bounded at random corners, and dies away",
  (effect) => {
    const peaks = [];
    for (let seed = 1; seed <= 3 * EFFORT; seed++) {
      const sampleRate = RATES[(effect.id.length + seed) % RATES.length];
      const engine = shaken(effect, seeded(seed), (params) => effectEngine(effect, sampleRate, params));
      // `distance` may rightly amplify a thousandfold.
      const input = whiteNoise(sampleRate / 2).map((sample) => sample / (effect.id === "distance" ? 1000 : 1));
      const [sound] = run(engine, input.length, () => 128, [input]);
      peaks.push(expectToEnd(effect, engine, sound, `seed ${seed}, ${sampleRate} Hz`));
    }
    expectSomeToSound(peaks);
  },
  PATIENCE,
);

test("a voice that blows up is lost alone, is counted, and sends no NaN on", () => {
  const voice = (note) =>
    recur((y) => y.mul(note.key.below(70, 0.9, 1.5)).add(noise(0.01))).add(
      note.key.below(80, 0, note.gate.neg().sqrt()),
    );
  const { sound, engine } = play(
    defineInstrument({ id: "wild", voice }),
    [60, 75, 85].map((key) => [0, 0x90, key, 90]),
    0.5,
  );
  expect([engine.unit.faults, engine.unit.activeVoices, sound.every(Number.isFinite)]).toEqual([2, 1, true]);
  expect(peak(during(sound, 0.1, 0.5))).toBeLessThan(0.2);
});
