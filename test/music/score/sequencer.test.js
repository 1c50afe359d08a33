import { expect, test } from "vitest";
import { instruments } from "windwire/core";
import { Engine } from "../../../src/engine/engine.ts";
import { Arena } from "../../../src/engine/programs/arena.ts";
import { RackEncoder } from "../../../src/host/settings/encoder.ts";
import { fullRack } from "../../../src/host/settings/settings.ts";
import { readScore } from "../../../src/music/score/score.ts";
import { Sequencer } from "../../../src/music/score/sequencer.ts";
import { RackUnit } from "../../../src/host/unit/rack-unit.ts";
import { EFFORT } from "../../support/effort.js";
import { cc, off, on, probe, rpn, sequenceOf } from "../../support/probe.js";
import { seeded } from "../../support/random.js";
import { tangledSong } from "../../support/songs.js";
import { during, level, peak, RATE, run } from "../../support/sound.js";

const GATE = probe(() => 0.01, {
  params: {
    articulation: { min: 0, max: 2, default: 0, choices: ["a", "b", "c"] },
    mapped: { min: 0, max: 1, default: 0.5 },
  },
  gestures: {},
});
const GATES = [0, 1, 2].map((program) => ({
  instrument: GATE,
  programs: [program],
  drums: false,
  voices: 64,
  keySwitches: { 24: 1, 25: 2 },
  controllers: { 16: "mapped" },
}));

/** A sequencer on a dry rack. `play(from, to)` starts at a position and plays on, from where the rack's clock stands. */
function deck(sequence, slots = GATES) {
  const setup = new RackEncoder(RATE, true).encode(fullRack({ slots }), [...slots.keys()]);
  const engine = new Engine(new RackUnit(RATE, new Arena()).configure(setup));
  const sequencer = new Sequencer(readScore(sequence), (event, time) =>
    engine.schedule({ ...event, frame: Math.round(time * RATE) }),
  );
  let offset = 0;
  const now = () => engine.frame / RATE;
  const until = (position) => {
    sequencer.advance(position, (each) => each + offset);
    sequencer.notify();
    return run(engine, Math.round((position + offset - now()) * RATE) + 1)[0];
  };
  const play = (from, to) => {
    offset = now() - from;
    sequencer.start(from, now(), 1);
    return until(to);
  };
  return { engine, sequencer, play, until, now };
}

/** What would decide how the rest of the file sounds. */
function stateOf({ engine }) {
  const { slots, interpreter } = engine.unit;
  const held = slots.strips.map(({ voices }) => ({
    values: [...voices.controls.params.values],
    notes: voices.pool.voices
      .filter((voice) => voice.state === "live" && voice.gate)
      .map(({ channel, key, pitch, pressed, caught, pressure, bend }) =>
        JSON.stringify({ channel, key, pitch, pressed, caught, pressure, bend }),
      )
      .toSorted(),
  }));
  return {
    held,
    channels: interpreter.settings.slice(0, 16).map(({ manager, ...own }) => ({ ...own, inZone: !!manager })),
  };
}

test.each(Array.from({ length: 12 * EFFORT }, (_, i) => i + 1))(
  "after any jumps, a seek leaves what playing through would, and a stop silence (seed %i)",
  (seed) => {
    const random = seeded(seed);
    const song = tangledSong(random, 2, 120);
    const [through, jumping] = [deck(song), deck(song)];
    through.play(0, 0);
    for (const position of Array.from({ length: 8 }, () => 2 * random()).toSorted()) {
      through.until(position);
      const elsewhere = 2 * random();
      jumping.play(elsewhere, elsewhere + 0.1 * random());
      jumping.play(position, position);
      expect(stateOf(jumping)).toEqual(stateOf(through));
    }
    jumping.sequencer.stop(jumping.now());
    expect(peak(during(run(jumping.engine, RATE / 10)[0], 0.05, 0.1))).toBe(0);
  },
);

test("a seek keeps a note that only its zone's pedal holds, at the bend that it had", () => {
  const song = sequenceOf(
    [...rpn(0, 6, 15), cc(0, 64, 127), [0, 0xe1, 0, 68], on(0.1, 50, 1), off(0.2, 50, 1), [0.3, 0xe1, 0, 0]],
    2,
  );
  const { play } = deck(song, [{ instrument: probe((note) => note.pitch.div(100)) }]);
  expect(play(1, 1.1).at(-1)).toBeCloseTo(0.53, 4);
});

test.each(["piano", "harpsichord", "guitar-steel"])(
  "a start in the middle of a pedalled line on the %s is about as loud as playing through",
  (id) => {
    const line = Array.from({ length: 24 }, (_, i) => [
      on(i / 6, 55 + ((7 * i) % 24)),
      off(i / 6 + 0.1, 55 + ((7 * i) % 24)),
    ]);
    const song = sequenceOf([cc(0, 64, 127), ...line.flat()], 6);
    for (const from of [3.9, 4.5]) {
      const [through, started] = [0, from].map((start) =>
        deck(song, [{ instrument: instruments[id] }])
          .play(start, from + 0.3)
          .subarray(-0.3 * RATE),
      );
      expect(Math.abs(level(started) - level(through))).toBeLessThan(6);
    }
  },
);

test("mutes and gains act at once, and outlast a jump and the file's own reset", () => {
  const song = sequenceOf(
    [cc(0, 64, 127, 1), on(0, 60), on(0, 60, 1), off(0.1, 60, 1), [1, 0xff], on(1, 60), on(1, 60, 1)],
    2,
  );
  const { sequencer, play, until } = deck(song, [{ instrument: probe((note) => note.key.div(60)) }]);
  const heard = [play(0, 0.2).at(-1)];
  for (const [muted, position] of [
    [[1], 0.4],
    [[], 0.6],
    [[1], 1.2],
  ]) {
    sequencer.setMix(new Set(muted), new Map([[0, 0.25]]));
    heard.push(until(position).at(-1));
  }
  expect([...heard, play(0.5, 0.7).at(-1)]).toEqual([2, 0.25, 1.25, 0.25, 0.25]);
});
