import { expect, test } from "vitest";
import {
  delay,
  freeEnd,
  junction,
  mesh,
  network,
  rigidEnd,
  spread,
  twoPort,
  waveguide,
  waveguideWithPoints,
} from "windwire/model";
import { seeded, whiteNoise } from "../support/random.js";
import { cents, difference, energy, filter, impulse, partial, peak, RATE, shifted } from "../support/sound.js";

const NOISE = whiteNoise(600);

/** Ends a waveguide so that nothing returns but `input`. */
function absorb(port, input = 0) {
  port.send(input);
  return port.incoming;
}

test("the physical output is the sum of both waves", () => {
  const [heard] = filter((x) => {
    const string = waveguide({ length: 20 });
    absorb(string.left, x);
    rigidEnd(string.right);
    return string.at(0.25);
  }, NOISE);
  expect(
    difference(
      heard,
      NOISE.map((_, n) => (NOISE[n - 5] ?? 0) - (NOISE[n - 35] ?? 0)),
    ),
  ).toBeLessThan(1e-7);
});

test("a superimposing input sends half each way, and is the transpose of the output tap", () => {
  const ends = filter((x) => {
    const { left, right, points } = waveguideWithPoints({ length: 20 }, [0.25]);
    points[0].superimpose(x);
    return [absorb(left), absorb(right)];
  }, NOISE);
  expect(difference(ends[0], shifted(NOISE, 5, 0.5))).toBeLessThan(1e-7);
  expect(difference(ends[1], shifted(NOISE, 15, 0.5))).toBeLessThan(1e-7);
  const between = (x, from, to) => {
    const guide = waveguideWithPoints({ length: 20 }, [from]);
    guide.points[0].superimpose(x);
    rigidEnd(guide.left);
    freeEnd(guide.right);
    return guide.at(to);
  };
  const [there, back] = filter((x) => [between(x, 0.25, 0.6), between(x, 0.6, 0.25)], impulse(400));
  expect(peak(there)).toBeGreaterThan(0.4);
  expect(difference(there, back)).toBeLessThan(1e-6);
});

/** The waves that leave a point at which x arrives from the left and x / 2, a sample later, from the right. */
function leaving(touch) {
  return filter((x) => {
    const { left, right, points } = waveguideWithPoints({ length: 2 }, [0.5]);
    touch(points[0]);
    return [absorb(left, x), absorb(right, delay(x, 1).mul(0.5))];
  }, NOISE);
}

test("a general interacting input disturbs each wave by its own function of both", () => {
  const [toLeft, toRight] = leaving((point) =>
    point.scatter(point.fromLeft.mul(point.fromRight), point.fromRight.mul(-3)),
  );
  const [a, b] = [shifted(NOISE, 2), shifted(NOISE, 3, 0.5)];
  expect(
    difference(
      toLeft,
      a.map((_, n) => b[n] + a[n] * b[n]),
    ),
  ).toBeLessThan(2e-7);
  expect(
    difference(
      toRight,
      a.map((_, n) => a[n] - 3 * b[n]),
    ),
  ).toBeLessThan(2e-7);
});

test("after a symmetric input, the outgoing waves sum to the incoming amplitude plus twice the disturbance", () => {
  const [toLeft, toRight] = leaving((point) => point.disturb(point.incoming.square()));
  const amplitude = NOISE.map((_, n) => (NOISE[n - 2] ?? 0) + 0.5 * (NOISE[n - 3] ?? 0));
  expect(
    difference(
      toLeft.map((wave, n) => wave + toRight[n]),
      amplitude.map((sum) => sum + 2 * sum * sum),
    ),
  ).toBeLessThan(4e-7);
});

test("an input spread over adjacent points shares its force among them", () => {
  const [heard] = filter((x) => {
    const { left, right, points } = waveguideWithPoints({ length: 10 }, [0.3, 0.4, 0.5]);
    const contact = spread(points, [1, 2, 1]);
    contact.disturb(x.div(contact.impedance.mul(2)));
    absorb(right);
    return absorb(left);
  }, impulse(8));
  expect(difference(heard, [0, 0, 0, 1 / 8, 1 / 4, 1 / 8, 0, 0])).toBeLessThan(1e-7);
});

/** What comes back along each of two of `impedances` when an impulse goes down the first. */
function scattered(impedances, join) {
  return filter((x) => {
    const guides = impedances.map((impedance) => waveguide({ length: 3, impedance }));
    join(guides.map(({ right }) => right));
    return guides.map(({ left }, i) => absorb(left, i ? 0 : x)).slice(0, 2);
  }, impulse(8)).map((wave) => wave[6]);
}

test.each([
  [1, 3],
  [5, 0.2],
  [2, 2],
])("a step from impedance %f to %f reflects pressure by k and velocity by -k", (from, to) => {
  for (const [waves, sign] of [
    ["pressure", 1],
    ["velocity", -1],
  ]) {
    const k = (sign * (to - from)) / (to + from);
    expect(
      difference(
        scattered([from, to], (ports) => twoPort(...ports, { waves })),
        [k, 1 + k],
      ),
    ).toBeLessThan(2e-7);
    expect(
      difference(
        scattered([from, to], (ports) => junction(ports, { waves })),
        [k, 1 + k],
      ),
    ).toBeLessThan(2e-7);
  }
});

test.each([undefined, 4])("an N-port junction with the load %s scatters by its ports' impedances", (load) => {
  const impedances = [2, 1, 5, 0.5];
  for (const [waves, weigh] of [
    ["pressure", (r) => 1 / r],
    ["velocity", (r) => r],
  ]) {
    const shared =
      (2 * weigh(impedances[0])) / [...impedances, ...(load ? [load] : [])].reduce((total, r) => total + weigh(r), 0);
    expect(
      difference(
        scattered(impedances, (ports) => junction(ports, { waves, load })),
        [shared - 1, shared],
      ),
    ).toBeLessThan(2e-7);
  }
});

test.each(["pressure", "velocity"])("random lossless networks of %s waves conserve power", (waves) => {
  for (let seed = 1; seed <= 12; seed++) {
    const random = seeded(seed);
    const count = random.whole(2, 5);
    const shapes = Array.from({ length: count + 3 }, (_, i) => ({
      ends: [i % count, i < count ? (i + 1) % count : random.whole(0, count - 1)],
      length: random.between(2, 14),
      impedance: 2 ** random.between(-2, 2),
    }));
    const [out, through] = filter(
      (x) => {
        const guides = shapes.map(({ length, impedance }) => waveguide({ length, impedance }));
        const leads = [0, 1].map(() => waveguide({ length: 1 }));
        for (let at = 0; at < count; at++) {
          const ports = guides.flatMap((guide, i) =>
            [guide.left, guide.right].filter((_, end) => shapes[i].ends[end] === at),
          );
          junction([...ports, ...(leads[at] ? [leads[at].right] : [])], { waves });
        }
        return [absorb(leads[0].left, x), absorb(leads[1].left)];
      },
      impulse(8 * RATE),
    );
    expect(energy(out) + energy(through), `seed ${seed}`).toBeCloseTo(1, 2);
    expect(energy(through), `seed ${seed}`).toBeGreaterThan(0.01);
  }
});

test("the power that a drive gives a network is what its loads take", () => {
  const branches = [
    { between: ["a", "b"], length: 7, impedance: 2 },
    { between: ["b", "c"], length: 11 },
    { between: ["a", "c"], length: 5, impedance: 0.7 },
  ];
  const [driven, loaded] = filter((flow) => {
    const { a, c } = network({ branches, drives: { a: flow }, loads: { a: 5, c: 3 } });
    return [a, c];
  }, impulse(RATE));
  expect((energy(driven) / 5 + energy(loaded) / 3) / driven[0]).toBeCloseTo(1, 3);
});

test("a square mesh has a membrane's modes, at 1, 1.581, 2 and 2.236", () => {
  const side = 14;
  const [heard] = filter((x) => {
    const velocities = mesh({ columns: side, rows: side, struckAt: [2, 3] }, (contact) => contact.disturb(x));
    return velocities[3][2];
  }, impulse(16384));
  // Waves cross the mesh at 1 / √2 of a spacing a sample, which puts the first mode at one cycle in 2 (side + 1) samples.
  const first = RATE / (2 * (side + 1));
  for (const ratio of [1, 1.581, 2, 2.236]) {
    const mode = partial(heard, ratio * first, RATE, 0.04);
    expect(Math.abs(cents(mode.frequency, ratio * first)), `${ratio}`).toBeLessThan(15);
    expect(mode.level).toBeGreaterThan(partial(heard, 1.3 * first).level + 40);
  }
});
