/** The functions of a kernel that run at control rate. `Kernel` says what each is for. */
import { CONTROL_PERIOD, LANES, TALLEST_STAIR } from "../graph.ts";
import { FunctionWriter } from "./function.ts";
import { GUARD, type Layout, RAMP } from "./layout.ts";
import { isRamp, type Plan, Rate, type Step } from "./lower.ts";
import { GROUP, Routine } from "./routine.ts";
import { type Stepwise, STEPS_AT_A_TIME } from "./stepwise.ts";
import { type Code, control, f32x4, i32, I32, i32x4, local, v128, VECTOR_BYTES, type WasmFunction } from "./wasm.ts";

type Store = (offset: number, value: Code) => Code;

const storeAll: Store = (offset, value) => v128.store(GROUP, offset, value);

/** Works out the steps of one rate, and stores those that other functions need. */
function* evaluate(routine: Routine, plan: Plan, rate: number, store: Store): Stepwise<void> {
  for (const step of plan.steps) {
    if (step.id % STEPS_AT_A_TIME === 0) yield;
    if (step.rate !== rate || step.node.op === "input") continue;
    if (step.node.op === "state") {
      routine.bind(step, routine.writer.keep(v128.load(GROUP, routine.layout.slotOf(step))));
    } else {
      routine.compute(step);
    }
    const at = routine.layout.publishedAt(step);
    if (at !== undefined) routine.writer.add(store(at, routine.value(step)));
  }
}

function rampsOf(plan: Plan): Step[] {
  return plan.steps.filter((step) => isRamp(step.node));
}

/** Starts each ramp from exactly its last target. Returns masks of the lanes in which any changes, and in which a stair slides. */
function aimRamps(routine: Routine, plan: Plan, rate: number): Record<"moving" | "sliding", Code> {
  const { writer } = routine;
  const [changes, slides]: Code[][] = [[], []];
  for (const ramp of rampsOf(plan)) {
    if (ramp.args[0].rate !== rate) continue;
    const at = routine.layout.slotOf(ramp);
    const from = writer.keep(v128.load(GROUP, at + RAMP.target));
    const to = writer.keep(routine.value(ramp.args[0]));
    const change = writer.keep(f32x4.sub(to, from));
    let [value, slope] = [from, f32x4.mul(change, routine.float(1 / CONTROL_PERIOD))];
    if (ramp.node.op === "stair") {
      const isSteep = writer.keep(f32x4.lessThan(routine.float(TALLEST_STAIR), routine.magnitude(change)));
      value = f32x4.add(from, v128.andNot(f32x4.mul(change, routine.float(0.5)), isSteep));
      slope = v128.and(slope, isSteep);
      slides.push(isSteep);
    }
    writer.add(storeAll(at + RAMP.value, value), storeAll(at + RAMP.slope, slope), storeAll(at + RAMP.target, to));
    changes.push(f32x4.ne(from, to));
  }
  const any = (masks: Code[]): Code => masks.reduce((a, b) => v128.or(a, b), routine.integer(0));
  return { moving: any(changes), sliding: any(slides) };
}

/** A bit for each lane of one mask, and above those, of another. */
function laneBits(low: Code, high: Code): Code {
  return i32.add(i32x4.bitmask(low), i32.shl(i32x4.bitmask(high), i32.const(LANES)));
}

export function* emitUpdate(plan: Plan, layout: Layout): Stepwise<WasmFunction> {
  const routine = new Routine(new FunctionWriter(2), layout);
  yield* evaluate(routine, plan, Rate.onChange, storeAll);
  return routine.writer.finish(["update"]);
}

export function emitRetarget(plan: Plan, layout: Layout): WasmFunction {
  const routine = new Routine(new FunctionWriter(2), layout);
  const { sliding, moving } = aimRamps(routine, plan, Rate.onChange);
  return routine.writer.finish(["retarget"], laneBits(sliding, moving));
}

export function* emitTick(plan: Plan, layout: Layout, stirring?: Step): Stepwise<WasmFunction> {
  const routine = new Routine(new FunctionWriter(2), layout);
  for (const { at, slots, positionAt } of layout.rings.values()) {
    const position = routine.writer.keep(i32.add(i32.load(GROUP, positionAt), i32.const(CONTROL_PERIOD)), I32);
    const address = (slot: number): Code => i32.add(GROUP, i32.const(at + slot * VECTOR_BYTES));
    const wrap = [
      control.copy(address(0), address(slots), GUARD * VECTOR_BYTES),
      storeAll(positionAt, routine.integer(0)),
    ];
    routine.writer.add(
      storeAll(positionAt, i32x4.splat(position)),
      control.when(i32.eq(position, i32.const(slots)), wrap),
    );
  }
  yield* evaluate(routine, plan, Rate.perTick, storeAll);
  for (const [state, { next }] of plan.states) {
    const value = routine.value(state.rate === Rate.perTick ? next : state);
    routine.writer.add(storeAll(layout.slotOf(state), routine.flushed(value)));
  }
  const stirred = stirring ? f32x4.lessThan(routine.float(0), routine.value(stirring)) : routine.integer(0);
  return routine.writer.finish(["tick"], laneBits(aimRamps(routine, plan, Rate.perTick).sliding, stirred));
}

/** A mask of the lanes whose bits are set in the function's third parameter. */
function chosenLanes(routine: Routine): Code {
  const bits = routine.words([1, 2, 4, 8]);
  return routine.writer.keep(i32x4.eq(v128.and(i32x4.splat(local.get(2)), bits), bits));
}

export function emitEmpty(layout: Layout): WasmFunction {
  const routine = new Routine(new FunctionWriter(3), layout);
  const lanes = chosenLanes(routine);
  const cursor = routine.writer.declare(i32.add(GROUP, i32.const(layout.ringsAt)), I32);
  const slot = local.get(cursor);
  const empty = v128.store(slot, 0, v128.andNot(v128.load(slot, 0), lanes));
  const advance = local.set(cursor, i32.add(slot, i32.const(VECTOR_BYTES)));
  const isWithin = i32.lessThan(slot, i32.add(GROUP, i32.const(layout.groupBytes)));
  if (layout.rings.size) routine.writer.add(control.doWhile([empty, advance], isWithin));
  return routine.writer.finish(["empty"]);
}

export function* emitStart(plan: Plan, layout: Layout): Stepwise<WasmFunction> {
  const routine = new Routine(new FunctionWriter(3), layout);
  const lanes = chosenLanes(routine);
  const storeLane: Store = (offset, value) => storeAll(offset, v128.select(value, v128.load(GROUP, offset), lanes));
  for (const [state, { initial }] of plan.states)
    routine.writer.add(storeLane(layout.slotOf(state), routine.value(initial)));
  yield* evaluate(routine, plan, Rate.perTick, storeLane);
  for (const ramp of rampsOf(plan)) {
    const at = layout.slotOf(ramp);
    const value = routine.value(ramp.args[0]);
    routine.writer.add(storeLane(at + RAMP.value, value), storeLane(at + RAMP.target, value));
    routine.writer.add(storeLane(at + RAMP.slope, routine.float(0)));
  }
  return routine.writer.finish(["start"]);
}
