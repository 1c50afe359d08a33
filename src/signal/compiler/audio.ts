import { CONTROL_PERIOD, type Graph, type Memory, MOST_OLDER } from "../graph.ts";
import type { LoopWriter } from "./function.ts";
import { GUARD, LANE_CHANNEL_BYTES, type Layout, RAMP } from "./layout.ts";
import { isRamp, Rate, type Step } from "./lower.ts";
import type { Pass } from "./passes.ts";
import { CHANNEL_BYTES } from "./program.ts";
import { GROUP, Routine, SHARED } from "./routine.ts";
import type { Tap, Task, Work } from "./tasks.ts";
import { type Code, f32x4, i32, I32, i32x4, local, v128, VECTOR_BYTES } from "./wasm.ts";

/** The audio-rate steps that a pass needs and that are no tasks, in their order. */
export function ownStepsOf({ tasks }: Pass, { taskOf }: Work): Step[] {
  const own = new Set<Step>();
  const add = (step: Step): unknown => step.rate === Rate.audio && !taskOf.has(step) && own.add(step);
  for (const { args } of tasks) args.forEach(add);
  for (const { args } of own) args.forEach(add);
  return [...own].sort((a, b) => a.id - b.id);
}

/** One pass over one group: call `before`, then `sample` within the loop, then `after`. */
export class AudioRoutine extends Routine<LoopWriter> {
  private readonly graph: Graph;
  private readonly work: Work;
  private readonly pass: Pass;
  private readonly audioInputs: { step: Step; offset: number }[] = [];
  /** For each lane, or one for all: where a tap's oldest possible read lies at the start of the control period. */
  private readonly addresses = new Map<Tap, Code[]>();
  private readonly writing = new Map<Memory, Code>();
  /** Locals that pass a value from one sample to the next, and the slot in which each waits between calls. */
  private readonly carried = new Map<Step, { index: number; next: () => Code; slot?: number }>();
  private peak: number | undefined;

  constructor(writer: LoopWriter, layout: Layout, graph: Graph, work: Work, pass: Pass) {
    super(writer, layout);
    this.graph = graph;
    this.work = work;
    this.pass = pass;
  }

  /** Works out what is the same for every sample. The ramps that `later` passes need are left where they were. */
  before(own: readonly Step[], later: ReadonlySet<Step>): void {
    for (const step of own) this.hoist(step, later);
    for (const task of this.pass.tasks) {
      if (task.kind === "step") this.prepare(task.step, task.args[0]);
      if (task.kind === "output") this.peak = this.writer.declare(v128.load(GROUP, this.layout.peakAt));
      if (task.kind !== "write") continue;
      const position = i32.load(GROUP, this.layout.ringOf(task.memory).positionAt);
      this.writing.set(task.memory, this.writer.keep(i32.add(GROUP, i32.shl(position, i32.const(4))), I32));
    }
  }

  sample(): void {
    const { writer, pass } = this;
    for (const { step, offset } of this.audioInputs)
      this.bind(step, writer.keep(v128.loadSplat(i32.add(SHARED, writer.floatOffset), offset)));
    for (const [task, buffer] of pass.takes) this.take(task, buffer * LANE_CHANNEL_BYTES);
    for (const task of pass.tasks) {
      const result = this.run(task);
      const buffer = pass.leaves.get(task);
      if (result && buffer !== undefined)
        writer.add(v128.store(writer.vectorOffset, buffer * LANE_CHANNEL_BYTES, result));
    }
    const carried = [...this.carried.values()];
    const nexts = carried.map(({ next }) => writer.keep(next()));
    carried.forEach(({ index }, i) => writer.add(local.set(index, nexts[i])));
  }

  after(): void {
    if (this.peak !== undefined) this.writer.add(v128.store(GROUP, this.layout.peakAt, local.get(this.peak)));
    for (const [step, { index, slot }] of this.carried) {
      if (slot === undefined) continue;
      const { savedWhile } = this.work.plan.states.get(step) ?? {};
      const isSaved = savedWhile && f32x4.lessThan(this.float(0), this.value(savedWhile));
      const last = local.get(index);
      this.writer.add(v128.store(GROUP, slot, isSaved ? v128.select(last, v128.load(GROUP, slot), isSaved) : last));
    }
  }

  private hoist(step: Step, later: ReadonlySet<Step>): void {
    const { node, args } = step;
    if (node.op === "audioInput") {
      this.audioInputs.push({ step, offset: this.layout.audioInputsAt + node.index * CHANNEL_BYTES });
    } else if (this.work.moving.has(step)) {
      const slot = this.layout.slotOf(step);
      const next = (): Code => f32x4.add(this.value(step), this.writer.load(GROUP, slot + RAMP.slope));
      this.carry(step, v128.load(GROUP, slot), next, later.has(step) ? undefined : slot);
    } else if (node.op === "hold") {
      this.bind(step, this.writer.keep(this.value(args[0])));
    } else if (!isRamp(node)) {
      this.compute(step);
    }
  }

  private prepare(step: Step, next: Step): void {
    const { node } = step;
    if (node.op === "state") {
      const slot = this.layout.slotOf(step);
      this.carry(step, v128.load(GROUP, slot), () => this.value(next), slot);
    }
    const tap = this.work.tapOf.get(step);
    if (node.op !== "read" || !tap || tap.locating) return;
    if (!this.addresses.has(tap)) this.locate(tap);
    // While a delay stands still, an older read is simply the newer one of the sample before.
    const newer = tap.reads[node.older - 1];
    if (newer && tap.places > 1) this.carry(step, this.read(tap, node.older), () => this.value(newer));
  }

  private carry(step: Step, first: Code, next: () => Code, slot?: number): void {
    const index = this.writer.declare(first);
    this.bind(step, local.get(index));
    this.carried.set(step, { index, next, slot });
  }

  private take(task: Task, at: number): void {
    const { vectorOffset } = this.writer;
    if (task.kind === "step") this.bind(task.step, this.writer.keep(v128.load(vectorOffset, at)));
    if (task.kind === "locate") this.place(task.tap, (lane) => i32.load(vectorOffset, at + 4 * lane));
  }

  /** Returns its result, if it has one. */
  private run(task: Task): Code | void {
    if (task.kind === "locate") return this.locate(task.tap);
    if (task.kind === "output") return this.output();
    if (task.kind === "write") {
      const address = i32.add(this.writing.get(task.memory) as Code, this.writer.vectorOffset);
      const offset = this.layout.ringOf(task.memory).at + GUARD * VECTOR_BYTES;
      return this.writer.add(v128.store(address, offset, this.flushed(this.value(task.args[0]))));
    }
    const { step } = task;
    if (this.carried.has(step)) return this.value(step);
    if (step.node.op !== "read") this.compute(step);
    else this.bind(step, this.writer.keep(this.read(this.work.tapOf.get(step) as Tap, step.node.older)));
    return this.value(step);
  }

  /** Returns the tap's places as offsets in the group's area. */
  private locate(tap: Tap): Code {
    const ring = this.layout.ringOf(tap.memory);
    const back = this.index(this.value(tap.delay), 1, tap.memory.length);
    const slot = this.writer.keep(i32x4.sub(this.writer.load(GROUP, ring.positionAt), back));
    const lap = v128.and(this.integer(ring.slots), i32x4.lessThan(slot, this.integer(-CONTROL_PERIOD)));
    const oldest = [0, 4, 8, 12].map((lane) => ring.at + (GUARD - MOST_OLDER) * VECTOR_BYTES + lane);
    const offsets = this.writer.keep(i32x4.add(i32x4.shl(i32x4.add(slot, lap), i32.const(4)), this.words(oldest)));
    this.place(tap, (lane) => i32x4.extract(offsets, lane));
    return offsets;
  }

  private place(tap: Tap, offsetOf: (lane: number) => Code): void {
    const base = tap.locating ? i32.add(GROUP, this.writer.vectorOffset) : GROUP;
    this.addresses.set(
      tap,
      Array.from({ length: tap.places }, (_, lane) => this.writer.keep(i32.add(base, offsetOf(lane)), I32)),
    );
  }

  private read(tap: Tap, older: number): Code {
    const places = this.addresses.get(tap) as Code[];
    const addresses = tap.locating ? places : places.map((address) => i32.add(address, this.writer.vectorOffset));
    const offset = (MOST_OLDER - older) * VECTOR_BYTES;
    return addresses.length === 1 ? v128.load(addresses[0], offset) : this.gather(addresses, offset);
  }

  private output(): void {
    const { monitor, outputs } = this.work.plan;
    const peak = this.peak as number;
    const level = this.writer.keep(this.magnitude(this.value(monitor)));
    // Compared as integers, a NaN is larger than any number, so the host sees it in the peak.
    this.writer.add(local.set(peak, i32x4.maxUnsigned(local.get(peak), level)));
    const sane = this.writer.keep(f32x4.lessThan(level, this.writer.load(GROUP, this.layout.limitAt)));
    outputs.forEach((output, channel) => {
      const value = v128.and(this.value(output), sane);
      if (this.graph.polyphonic) {
        const address = i32.add(SHARED, this.writer.vectorOffset);
        const offset = this.layout.outputsAt + channel * LANE_CHANNEL_BYTES;
        this.writer.add(v128.store(address, offset, f32x4.add(v128.load(address, offset), value)));
      } else {
        const offset = this.layout.outputsAt + channel * CHANNEL_BYTES;
        this.writer.add(v128.storeFirst(i32.add(SHARED, this.writer.floatOffset), offset, value));
      }
    });
  }
}
