/** The functions of a kernel that run at audio rate. `Kernel` says what each is for. */
import type { Graph } from "../signal/graph.ts";
import { AudioRoutine } from "./audio.ts";
import { LoopWriter } from "./function.ts";
import { CHANNEL_BYTES, LANE_CHANNEL_BYTES, type Layout } from "./layout.ts";
import { type Plan, Rate } from "./lower.ts";
import { GROUP, Routine, SHARED } from "./routine.ts";
import { type Code, i32, local, v128, type WasmFunction } from "./wasm.ts";

/** A loop with more audio-rate steps than this keeps the processor busy alone, and gains nothing from pairing. */
const MOST_STEPS_TO_PAIR = 260;

/** Where two loops would be the same, one function has both names. */
export function emitLoops(graph: Graph, plan: Plan, layout: Layout): WasmFunction[] {
  const emit = (groups: readonly Code[], slowestMoving: number, ...names: string[]): WasmFunction => {
    const writer = new LoopWriter(3 + groups.length);
    const routines = groups.map((group) => new AudioRoutine(writer, layout, group, graph, plan));
    for (const routine of routines) routine.before(slowestMoving);
    writer.eachSample(() => routines.forEach((routine) => routine.sample()));
    for (const routine of routines) routine.after();
    return writer.finish(names);
  };
  const modulates = plan.steps.some(({ node, args }) => node.op === "ramp" && args[0].rate === Rate.perTick);
  const settled = (groups: readonly Code[], still: string, modulated: string): WasmFunction[] =>
    modulates
      ? [emit(groups, Rate.audio, still), emit(groups, Rate.perTick, modulated)]
      : [emit(groups, Rate.audio, still, modulated)];
  const isSmall = plan.steps.filter((step) => step.rate === Rate.audio).length <= MOST_STEPS_TO_PAIR;
  return [
    emit([GROUP], Rate.onChange, "moving"),
    ...settled([GROUP], "still", "modulated"),
    ...(graph.polyphonic && isSmall ? settled([GROUP, local.get(4)], "stillPair", "modulatedPair") : []),
  ];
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
