/** The functions of a kernel that run at audio rate. `Kernel` says what each is for. */
import type { Graph } from "../graph.ts";
import { AudioRoutine, ownStepsOf } from "./audio.ts";
import { FunctionWriter, LoopWriter } from "./function.ts";
import { LANE_CHANNEL_BYTES, type Layout } from "./layout.ts";
import { isRamp, type Plan, Rate, type Step } from "./lower.ts";
import { type Pass, passesOf } from "./passes.ts";
import { CHANNEL_BYTES, type Loops } from "./program.ts";
import { Routine, SHARED } from "./routine.ts";
import type { Stepwise } from "./stepwise.ts";
import { type Work, workOf } from "./tasks.ts";
import { type Code, control, i32, local, v128, type WasmFunction } from "./wasm.ts";

function emitPass(graph: Graph, work: Work, layout: Layout, pass: Pass, later: Set<Step>): WasmFunction {
  const writer = new LoopWriter(4);
  const routine = new AudioRoutine(writer, layout, graph, work, pass);
  const own = ownStepsOf(pass, work);
  routine.before(own, later);
  writer.eachSample(() => routine.sample());
  routine.after();
  for (const step of own) later.add(step);
  return writer.finish([]);
}

interface Version {
  readonly name: keyof Loops;
  readonly plan: Plan;
  readonly moves: (ramp: Step) => boolean;
}

function versionsOf(whole: Plan, lean: Plan): Version[] {
  const isSmooth = ({ node }: Step): boolean => node.op === "ramp";
  const isModulated = (ramp: Step): boolean => isSmooth(ramp) && ramp.args[0].rate === Rate.perTick;
  return [
    { name: "usual", plan: lean, moves: isModulated },
    { name: "stirred", plan: whole, moves: isModulated },
    { name: "moving", plan: whole, moves: isSmooth },
    { name: "sliding", plan: whole, moves: () => true },
  ];
}

function isSame(a: Version, b: Version): boolean {
  return a.plan === b.plan && a.plan.steps.every((step) => !isRamp(step.node) || a.moves(step) === b.moves(step));
}

/** Each loop calls its passes in turn. Where two would be the same, one has both names. These must be the module's first functions. */
export function* emitLoops(graph: Graph, whole: Plan, lean: Plan, layout: Layout): Stepwise<WasmFunction[]> {
  const functions: WasmFunction[] = [];
  const versions = versionsOf(whole, lean);
  for (const version of versions) {
    const alike = versions.filter((other) => isSame(version, other));
    if (alike[0] !== version) continue;
    const work = workOf(version.plan, version.moves);
    const names = alike.map(({ name }) => name);
    yield;
    const later = new Set<Step>();
    const calls: Code[] = [];
    for (const pass of (yield* passesOf(work)).reverse()) {
      yield;
      const index = functions.push(emitPass(graph, work, layout, pass, later)) - 1;
      calls.unshift(control.call(index, [0, 1, 2, 3].map(local.get)));
    }
    const writer = new FunctionWriter(4);
    writer.add(calls);
    functions.push(writer.finish(names));
    yield;
  }
  return functions;
}

export function emitMix(graph: Graph, layout: Layout): WasmFunction {
  const writer = new LoopWriter(4);
  const routine = new Routine(writer, layout);
  const destination = local.get(0);
  writer.eachSample(() => {
    for (let channel = 0; graph.polyphonic && channel < graph.outputs.length; channel++) {
      const address = i32.add(SHARED, writer.vectorOffset);
      const offset = layout.outputsAt + channel * LANE_CHANNEL_BYTES;
      const total = routine.sumLanes(v128.load(address, offset));
      writer.add(v128.storeFirst(i32.add(destination, writer.floatOffset), channel * CHANNEL_BYTES, total));
      writer.add(v128.store(address, offset, routine.float(0)));
    }
  });
  return writer.finish(["mix"]);
}
