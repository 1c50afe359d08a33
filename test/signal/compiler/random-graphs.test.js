import { expect, test } from "vitest";
import { compile } from "../../../src/signal/compiler/compile.ts";
import { finish } from "../../../src/signal/compiler/stepwise.ts";
import { Arena } from "../../../src/engine/programs/arena.ts";
import { Stage } from "../../../src/engine/programs/stage.ts";
import { bank, sideBySide } from "../../../src/signal/bank.ts";
import { exp2, log2, sin, sum } from "../../../src/signal/math.ts";
import { record } from "../../../src/signal/recording.ts";
import { signal } from "../../../src/signal/signal.ts";
import { delayMemory, noise, state, stepped, wire } from "../../../src/signal/state.ts";
import { table } from "../../../src/signal/table.ts";
import { sampled } from "../../support/effort.js";
import { interpret } from "../../support/interpreter.js";
import { seeded, whiteNoise } from "../../support/random.js";
import { difference, peak } from "../../support/sound.js";

const INPUTS = 3;
const PERIOD = 64;
const SEEDS = Array.from({ length: 40 }, (_, i) => i + 1);
const FRAMES = 10 * PERIOD;

function randomGraph(random, polyphonic) {
  return record({ sampleRate: 48000, polyphonic, inputs: INPUTS, audioInputs: 1, seedInput: 0 }, (inputs, audio) => {
    const constant = () => signal(random.pick([1, 0.5, -2, random.between(-1, 1)]));
    const slow = [...inputs];
    const all = [...inputs, ...audio, noise()];
    const ticking = [state({ rate: "control", initial: inputs[1] }), state({ rate: "control" })];
    const states = [state(), state({ initial: inputs[2].mul(3) }), state({ initial: 0.25 })];
    const lines = [7, 40, 150].map((length) => {
      const input = wire("line");
      return { input, length, read: delayMemory(input.value, length, "line") };
    });
    slow.push(...ticking.map(({ value }) => value));
    all.push(...slow, ...states.map(({ value }) => value));
    const combine = (pool) => {
      const [a, b, c] = [random.pick(pool), random() < 0.25 ? constant() : random.pick(pool), random.pick(pool)];
      const made = random.pick([
        () => a.add(b),
        () => sum(sideBySide([{ x: a }, { x: b }, { x: 0.7 }], ({ x }) => x.mul(c)).slice(1)),
        () => a.sub(b),
        () => a.mul(b),
        () => a.div(b.abs().add(0.3)),
        () => a.min(b),
        () => a.max(b),
        () => a.add(b.neg()),
        () => a.sub(b.neg()),
        () => a.neg().neg(),
        () => a.abs().sqrt(),
        () => a.mul(3).floor(),
        () => a.below(b, c, a),
        () => a.below(b, 0, c),
        () => a.below(b, c, 0),
        () => exp2(a),
        () => log2(a.abs().add(0.1)),
        () => sin(a.mul(5)),
        () => table([0.1, -0.7, 0.9, 0.3, -0.2], a.mul(3)),
        () => bank([{ x: a }, { x: b }, { x: c }, { x: 0.3 }, { x: a }], ({ x }) => [x.mul(c)])[0],
      ])();
      return made.clamp(-2, 2);
    };
    for (let i = 0; i < 6; i++) slow.push(combine(slow));
    all.push(...slow, random.pick(slow).held(), random.pick(slow).ramped(), stepped(random.pick(slow)));
    for (let i = 0; i < 20; i++) {
      all.push(combine(all));
      if (random() > 0.35) continue;
      const { read, length } = random.pick(lines);
      const delay = random
        .pick([constant(), random.pick(slow), random.pick(slow).ramped(), stepped(random.pick(slow)), random.pick(all)])
        .mul(0.83 * length)
        .abs();
      all.push(
        sum([0, 1, 2, 3].filter((older) => !older || random() < 0.6).map((older) => read(delay, older))).mul(0.3),
      );
    }
    for (const each of ticking) each.set(random.pick(slow).add(0.1).clamp(-1, 1));
    for (const each of states) each.set(random.pick(all));
    for (const { input } of lines) input.connect(random.pick(all).add(audio[0]));
    const outputs = [sum(all.slice(-12)), random.pick(all)];
    return { outputs, monitor: outputs[0] };
  });
}

/** Runs the compiled program on `lanes`, which take the interpreter's four in turn, in slices of random length. */
function runCompiled(graph, lanes, inputsAt, audio, random) {
  const program = finish(compile(graph));
  const arena = new Arena();
  const unbounded = new Float32Array(INPUTS).fill(Infinity);
  const glides = { paces: new Float32Array(INPUTS).fill(1), strides: unbounded, tolerances: unbounded };
  const stage = new Stage(program, arena, lanes, glides, 1e9);
  const mixed = arena.allocate(2 * 4 * PERIOD);
  const sink = { shared: mixed, program: { audioInputsAt: 0 } };
  const setInputs = (how, period) =>
    inputsAt(period).forEach((values, input) => {
      for (let lane = 0; lane < lanes; lane++) stage[how](lane, input, values[lane % 4]);
    });
  setInputs("jump", 0);
  // The lanes of a body hear each other, so they start together.
  const together = graph.polyphonic ? 1 : 4;
  for (let lane = 0; lane < lanes; lane += together) stage.start(lane, together);
  const outputs = [[], []];
  for (let period = 0; period < FRAMES / PERIOD; period++) {
    if (inputsAt(period) !== inputsAt(Math.max(0, period - 1))) setInputs("glide", period);
    stage.tick();
    arena.floats.set(
      audio.subarray(PERIOD * period, PERIOD * period + PERIOD),
      (stage.shared + program.audioInputsAt) / 4,
    );
    for (let from = 0, to; from < PERIOD; from = to) {
      to = Math.min(PERIOD, from + random.whole(1, 80));
      stage.render(from, to);
      if (graph.polyphonic) stage.mixInto(sink, from, to);
    }
    const at = (graph.polyphonic ? mixed : stage.shared + program.outputsAt) / 4;
    outputs.forEach((output, side) =>
      output.push(...arena.floats.subarray(at + PERIOD * side, at + PERIOD * side + PERIOD)),
    );
  }
  return outputs;
}

test.each([
  ["one group of voices", true, 4],
  ["three groups of voices", true, 12],
  ["a body", false, 4],
])("random graphs agree with a plain interpreter, as %s", (_, polyphonic, lanes) => {
  for (const seed of sampled(SEEDS, 5)) {
    const random = seeded(seed + 100 * lanes + 1000 * polyphonic);
    const graph = randomGraph(random, polyphonic);
    const draw = () => Math.fround(random());
    const lanesOf = () => (polyphonic ? [draw(), draw(), draw(), draw()] : Array(4).fill(draw()));
    const settings = [];
    for (let period = 0; period < FRAMES / PERIOD; period++) {
      settings.push(period && random() < 0.7 ? settings.at(-1) : Array.from({ length: INPUTS }, lanesOf));
    }
    const inputsAt = (period) => settings[period];
    const audio = whiteNoise(FRAMES, seed);
    // Each lane adds up its groups, and then the lanes are added in pairs, all in 32 bits.
    const add = (a, b) => Math.fround(a + b);
    const heard = (values) => {
      const [a, b, c, d] = values.map((value) =>
        Array(lanes / 4)
          .fill(value)
          .reduce(add),
      );
      return polyphonic ? add(add(a, c), add(b, d)) : a;
    };
    const expected = interpret(graph, FRAMES, inputsAt, audio).map((output) => output.map(heard));
    const compiled = runCompiled(graph, lanes, inputsAt, audio, random);
    expect(peak(expected[0]), `seed ${seed}`).toBeGreaterThan(0.01);
    // The second output is any node of the graph, and may be a silent one such as `a - a`, so the two are compared as one.
    expect(difference(compiled.flat(), expected.flat()), `seed ${seed}`).toBeLessThan(1e-12);
  }
});
