import { expect, test } from "vitest";
import { effects, instruments } from "windwire/core";
import { defineInstrument, noise, recur } from "windwire/model";
import { effectEngine } from "../../src/render/effect.ts";
import { synthEngine } from "../../src/render/notes.ts";
import { EFFORT, PATIENCE } from "../support/effort.js";
import { seeded, whiteNoise } from "../support/random.js";
import { during, level, peak, play, run } from "../support/sound.js";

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

/** It has died away if, 9 s on, it sleeps, is below -120 dB, or is still falling. */
function expectToEnd(engine, sound, what) {
  const stretch = () => (engine.finished ? -Infinity : level(run(engine, 3 * engine.sampleRate, () => 4096)[0]));
  const [, earlier, later] = [stretch(), stretch(), stretch()];
  expect(engine.unit.faults, what).toBe(0);
  expect(peak(sound), what).toBeLessThan(LOUDEST);
  expect(engine.finished || later < -120 || later < earlier - 1, what).toBe(true);
}

test.each(Object.values(instruments))(
  "$id is finite and bounded at random corners, and dies away",
  (instrument) => {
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
      expectToEnd(engine, run(engine, sampleRate / 2)[0], `seed ${seed}, key ${key}, ${sampleRate} Hz`);
    }
  },
  PATIENCE,
);

test.each(Object.values(effects))(
  "$id is finite and bounded at random corners, and dies away",
  (effect) => {
    for (let seed = 1; seed <= 3 * EFFORT; seed++) {
      const sampleRate = RATES[(effect.id.length + seed) % RATES.length];
      const engine = shaken(effect, seeded(seed), (params) => effectEngine(effect, sampleRate, params));
      // `distance` may rightly amplify a thousandfold.
      const input = whiteNoise(sampleRate / 2).map((sample) => sample / (effect.id === "distance" ? 1000 : 1));
      expectToEnd(engine, run(engine, input.length, () => 128, [input])[0], `seed ${seed}, ${sampleRate} Hz`);
    }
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
