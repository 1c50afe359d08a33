import { WindwireError } from "../../base/error.ts";
import type { Graph } from "../graph.ts";
import { emitEmpty, emitRetarget, emitStart, emitTick, emitUpdate } from "./control.ts";
import { GUARD, Layout } from "./layout.ts";
import { emitLoops, emitMix } from "./loop.ts";
import { lower } from "./lower.ts";
import { splitPassing } from "./passing.ts";
import type { Program } from "./program.ts";
import type { Stepwise } from "./stepwise.ts";
import { assemble } from "./wasm.ts";

/** The most delay memory in one program, in samples: 64 MB for four lanes. */
const MOST_DELAY = 2 ** 22;

/** Compiles a graph to WebAssembly SIMD. */
export function* compile(graph: Graph): Stepwise<Program> {
  const lowered = yield* lower(graph);
  yield;
  const passing = splitPassing(lowered);
  const plan = passing?.whole ?? lowered;
  const lengths = [...plan.writes.keys()].map((memory) => memory.length);
  const totalDelay = lengths.reduce((total, length) => total + length, 0);
  if (totalDelay > MOST_DELAY) {
    throw new WindwireError("too-large", `the model's delays total ${totalDelay} samples; the limit is ${MOST_DELAY}`);
  }
  yield;
  const layout = new Layout(graph, plan);
  const wasm = assemble([
    ...(yield* emitLoops(graph, plan, passing?.lean ?? plan, layout)),
    yield* emitUpdate(plan, layout),
    emitEmpty(layout),
    yield* emitStart(plan, layout),
    emitRetarget(plan, layout),
    yield* emitTick(plan, layout, passing?.stirring),
    emitMix(graph, layout),
  ]);
  const { constantsAt, audioInputsAt, outputsAt, groupBytes, inputsAt, peakAt, limitAt } = layout;
  const reads = Array<boolean>(graph.inputs).fill(false);
  for (const { node } of plan.steps) if (node.op === "input") reads[node.index] = true;
  return {
    wasm,
    constants: Uint32Array.from(layout.constants),
    inputs: graph.inputs,
    reads,
    audioInputs: graph.audioInputs,
    outputs: graph.outputs.length,
    polyphonic: graph.polyphonic,
    sharedBytes: constantsAt + 4 * layout.constants.length,
    constantsAt,
    audioInputsAt,
    outputsAt,
    groupBytes,
    inputsAt,
    peakAt,
    limitAt,
    positionsAt: layout.positionsAt,
    rings: [...layout.rings.values()],
    guard: GUARD,
    longestDelay: Math.max(0, ...lengths),
    totalDelay,
  };
}
