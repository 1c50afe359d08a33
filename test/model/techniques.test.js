import { describe, expect, test } from "vitest";
import * as model from "windwire/model";
import { cents, during, hertz, level, partial, play } from "../support/sound.js";

const { bell, gain, highpass, lossFilter, pointBetween, rigidEnd, series, waveguide } = model;

function boreOf({ cycle, frequency }, periods, harmonic, loss) {
  const end = bell({ cutoff: frequency.mul(harmonic), loss });
  const { left, right } = waveguide({
    roundTrip: cycle.mul(periods).sub(end.phaseDelay(frequency)),
    tunedTo: frequency,
  });
  return { mouth: left, sound: end.radiate(right) };
}

/** The least that a user would write for each technique, with its defaults. */
const OWN = {
  reed(played) {
    const { mouth, sound } = boreOf(played.fingering, 0.5, 8, gain(0.95));
    model.reed(mouth, model.blowReed(played));
    return sound;
  },
  jet(played) {
    const { mouth, sound } = boreOf(played.fingering, 1, 6, gain(0.75));
    model.jet(mouth, model.blowJet(played));
    return sound.mul(0.2);
  },
  lips(played) {
    const flare = series(gain(-0.9), highpass(played.fingering.frequency.mul(0.04)));
    const { mouth, sound } = boreOf(played.fingering, 2, 4, flare);
    model.lips(mouth, model.blowLips(played).lips);
    return sound.mul(0.3);
  },
  bow(played) {
    const { cycle, frequency } = played.fingering;
    const { contact, position } = model.drawBow(played);
    const loss = lossFilter({ trip: cycle, decay: 0.6, trebleDecay: 0.02, crossover: 3000 });
    const [near, far] = [cycle.mul(position), cycle.mul(position.complement()).sub(loss.phaseDelay(frequency))].map(
      (roundTrip) => waveguide({ roundTrip, interpolation: "lagrange" }),
    );
    model.bow(pointBetween(far.left, near.left), contact);
    rigidEnd(far.right, loss);
    return rigidEnd(near.right).mul(0.2);
  },
};

describe.each([
  ["reed", "woodwind"],
  ["jet", "woodwind"],
  ["lips", "brass"],
  ["bow", "bowed"],
])("a user's own %s", (id, style) => {
  const player = { range: [58, 66], style };
  const own = model.selfTuned({
    id,
    ...model.playedBy(player),
    voice: (note, params) => OWN[id](model.perform(player, note, params)),
  });
  const steady = { params: { human: 0 } };

  test("slurs notes that touch on one voice, in tune and with no gap", () => {
    const { sound, engine } = play(
      own,
      [
        [0, 0x90, 60, 80],
        [0.6, 0x80, 60, 64],
        [0.6, 0x90, 62, 80],
      ],
      1.4,
      steady,
    );
    expect(Math.abs(cents(partial(during(sound, 1, 1.4), hertz(62)).frequency, hertz(62)))).toBeLessThan(3);
    expect(level(during(sound, 0.6, 0.7)) - level(during(sound, 0.4, 0.55))).toBeGreaterThan(-9);
    expect(engine.unit.activeVoices).toBe(1);
  });

  test("plays louder with velocity, and follows a breath controller down to silence", () => {
    const [soft, loud] = [30, 120].map((velocity) =>
      level(during(play(own, [[0, 0x90, 62, velocity]], 0.8, steady).sound, 0.5, 0.8)),
    );
    expect(loud - soft).toBeGreaterThan(10);
    const { sound } = play(
      own,
      [
        [0, 0xb0, 2, 100],
        [0, 0x90, 62, 90],
        [0.5, 0xb0, 2, 0],
      ],
      1.6,
      steady,
    );
    expect(level(during(sound, 0.3, 0.5)) - level(during(sound, 1.4, 1.6))).toBeGreaterThan(40);
  });
});

test("a user's own parameters come first, and may give the musician's other defaults", () => {
  const release = { min: 0.01, max: 1, default: 0.2 };
  const { params, gestures } = model.playedBy(
    { range: [60, 72], effort: "push" },
    { mine: release, release },
    { timbre: "mine" },
  );
  expect(Object.keys(params).slice(0, 3)).toEqual(["mine", "release", "push"]);
  expect([params.release, gestures.breath, gestures.timbre]).toEqual([release, "push", "mine"]);
});
