import { expect, test } from "vitest";
import { instruments, playability, render, Watch } from "windwire/core";
import {
  bow,
  defineInstrument,
  follow,
  gain,
  lowpass,
  pointBetween,
  rigidEnd,
  series,
  waveguide,
} from "windwire/model";
import { during, hertz, level, RATE } from "../support/sound.js";

const SPEED = 0.1;

/** The string's velocity under a bow at β, once it has settled. */
function underBow(beta) {
  const model = defineInstrument({
    id: "monochord",
    voice({ period, frequency }) {
      const loss = series(lowpass(7000), gain(0.985));
      const [neck, near] = [1 - beta, beta].map((share) =>
        waveguide({ roundTrip: period.mul(share).sub(loss.phaseDelay(frequency)) }),
      );
      for (const { right } of [neck, near]) rigidEnd(right, loss);
      return bow(pointBetween(neck.left, near.left), { speed: follow(SPEED, 0.015), force: SPEED / beta });
    },
  });
  return during(render(model, { notes: [{ key: 57, duration: 2 }], seconds: 2 }).channels[0], 1, 2);
}

test.each([0.09, 0.13])(
  "bowed at β = %f, a string slips once a period, for about β of it, at about the bow's speed over β",
  (beta) => {
    const velocity = underBow(beta);
    const sliding = velocity.filter((sample) => sample < -SPEED);
    const slipping = Array.from(velocity, (sample) => sample < -SPEED);
    expect(Math.abs(slipping.filter((slips, n) => slips && !slipping[n - 1]).length - hertz(57))).toBeLessThan(2);
    expect(Math.abs(slipping.filter(Boolean).length / RATE / beta - 1)).toBeLessThan(0.3);
    expect(Math.abs((-sliding.reduce((a, b) => a + b) / sliding.length) * (beta / SPEED) - 1)).toBeLessThan(0.3);
  },
);

test.each(["violin", "cello"])(
  "the %s loses Helmholtz motion below a least force, which rises towards the bridge",
  (id) => {
    const forces = Array.from({ length: 22 }, (_, i) => 4 * 2 ** (-i / 3));
    const { tones } = playability(instruments[id], {
      x: { param: "bowForce", values: forces },
      y: { param: "bowPosition", values: [0.18, 0.1, 0.07] },
    });
    // The lower end of the unbroken run of Helmholtz motion below the usual force.
    const least = tones.map((row) => {
      const firm = forces.indexOf(1);
      return forces[row.findIndex(({ regime }, i) => i >= firm && regime !== "normal") - 1];
    });
    expect(least[0]).toBeGreaterThan(forces.at(-1));
    expect(least[1]).toBeGreaterThan(least[0]);
    // Schelleng's least force goes as 1 / β².
    const power = Math.log(least[2] / least[0]) / Math.log(0.18 / 0.07);
    expect(power).toBeGreaterThan(1.27);
    expect(power).toBeLessThan(2.7);
  },
);

test("a vibrato eases in, and is not there at 0", () => {
  const [still, moving] = [0, 30].map(
    (vibrato) =>
      render(instruments.violin, { notes: [{ key: 69, duration: 1 }], seconds: 1, params: { vibrato } }).channels[0],
  );
  const apart = (from, to) =>
    level(
      during(
        moving.map((sample, n) => sample - still[n]),
        from,
        to,
      ),
    ) - level(during(still, from, to));
  expect(apart(0, 0.14)).toBeLessThan(-60);
  expect(apart(0.6, 1)).toBeGreaterThan(-6);
});

const steady = { vibrato: 0, human: 0, phrasing: 0 };

test("a faster bow swings the string wider", () => {
  const [slow, fast] = [0.25, 0.8].map((bowSpeed) => {
    const watch = new Watch(instruments.cello, { params: { ...steady, bowSpeed } }).strike(50, 0.63).advance(0.6);
    return level(Array.from({ length: 40 }, () => [...watch.advance(0.0073).picture(32).rightward]).flat());
  });
  expect(fast - slow).toBeGreaterThan(10);
});

test("a repeated key is heard as two notes, though they touch", () => {
  const dip = (notes) => {
    const [sound] = render(instruments.violin, { notes, seconds: 1.6, params: { vibrato: 0, human: 0 } }).channels;
    const levels = Array.from({ length: 30 }, (_, i) => level(during(sound, 0.7 + i / 200, 0.71 + i / 200)));
    return level(during(sound, 0.4, 0.5)) - Math.min(...levels);
  };
  const repeated = dip([0, 0.8].map((time) => ({ key: 71, time, duration: 0.8 })));
  expect(repeated - dip([{ key: 71, duration: 1.6 }])).toBeGreaterThan(6);
});
