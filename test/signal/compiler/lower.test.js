import { expect, test } from "vitest";
import { lower, Rate } from "../../../src/signal/compiler/lower.ts";
import { passesOf } from "../../../src/signal/compiler/passes.ts";
import { finish } from "../../../src/signal/compiler/stepwise.ts";
import { workOf } from "../../../src/signal/compiler/tasks.ts";
import { record } from "../../../src/signal/recording.ts";
import { delay, exp, recur, resonance, signal, sum } from "windwire/model";
import { filter, impulse } from "../../support/sound.js";

function planOf(build) {
  const shape = { sampleRate: 48000, polyphonic: true, inputs: 1, audioInputs: 1, seedInput: 0 };
  return finish(lower(record(shape, ([control], [audio]) => ({ outputs: [build(control, audio)], monitor: audio }))));
}

const opsAt = ({ steps }, rate) => steps.filter((step) => step.rate === rate).map(({ node }) => node.op);

test("design arithmetic stays out of the audio loop, and enters it through one ramp", () => {
  const plan = planOf((control, audio) => audio.mul(exp(control.mul(3))));
  expect(opsAt(plan, Rate.audio).toSorted()).toEqual(["audioInput", "mul", "ramp"]);
  expect(opsAt(plan, Rate.onChange)).toContain("powerOfTwo");
});

test("equal work is done once, and work with no effect not at all", () => {
  const plan = planOf((_, audio) => audio.mul(signal(2).add(1)).add(signal(3).mul(audio)).mul(1).add(0));
  expect(opsAt(plan, Rate.audio)).toEqual(["audioInput", "mul", "add"]);
});

test("a chain longer than the call stack compiles, and one past the limit is refused", () => {
  const chain = (length) => (x) => Array.from({ length }).reduce((total) => total.add(x), x);
  expect(filter(chain(15000), impulse(1))[0][0]).toBe(15001);
  expect(() => filter(chain(21000), impulse(1))).toThrow(/limit of 20000 operations/);
});

test("a decaying tail reaches zero without lingering among the denormals", () => {
  const [tail] = filter(
    (x) =>
      recur((before) => before.mul(0.9).add(x))
        .mul(1e20)
        .mul(1e-15)
        .add(delay(x, 3000).mul(1e-30)),
    impulse(2000),
  );
  expect(tail[100]).toBeGreaterThan(0);
  expect(tail[640]).toBe(0);
});

test("a delay that is not a number, or far too long, cannot read outside its memory", () => {
  const [wild] = filter((x) => delay(x, x.sub(x).div(x.sub(x)), { maxDelay: 9, interpolation: "none" }), impulse(12));
  const [long] = filter((x) => delay(x, x.add(1e20), { maxDelay: 9, interpolation: "none" }), impulse(12));
  expect([wild.indexOf(1), long.indexOf(1)]).toEqual([1, 9]);
});

test("a long chain is cut into passes, and a feedback loop is kept in one", () => {
  const chain = (input) => Array.from({ length: 30 }).reduce((sound, _, i) => resonance(sound, 500 + i, 2).low, input);
  const sizes = (build) => finish(passesOf(workOf(planOf(build), Rate.audio))).map(({ tasks }) => tasks.length);
  expect(Math.max(...sizes((_, audio) => chain(audio)))).toBeLessThan(150);
  expect(Math.max(...sizes((_, audio) => recur((before) => chain(before.mul(0.1).add(audio)))))).toBeGreaterThan(300);
});

test("more values than there are buffers can wait for a later pass", () => {
  const scaled = (x) => Array.from({ length: 200 }, (_, i) => x.mul(i + 2));
  const twice = (x) => {
    const total = sum(scaled(x));
    return recur((before) => sum(scaled(x).map((each) => each.add(before.mul(0.5).min(total)))).div(200));
  };
  expect([...filter(twice, impulse(2))[0]]).toEqual([101.5, 0]);
});
