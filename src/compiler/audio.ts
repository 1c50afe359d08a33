import { CONTROL_PERIOD, type Graph, LANES, type Memory, MOST_OLDER } from "../signal/graph.ts";
import type { LoopWriter } from "./function.ts";
import { CHANNEL_BYTES, GUARD, LANE_CHANNEL_BYTES, type Layout, RAMP } from "./layout.ts";
import { type Plan, Rate, type Step } from "./lower.ts";
import { Routine, SHARED } from "./routine.ts";
import { type Code, f32x4, i32, I32, i32x4, local, v128, VECTOR_BYTES } from "./wasm.ts";

/** The reads of one memory at one delay, by how much older each is. */
interface Tap {
  readonly memory: Memory;
  readonly delay: Step;
  readonly reads: (Step | undefined)[];
  /** For each lane, or one for all: where the oldest possible read lies at the start of the control period. */
  addresses?: Code[];
}

/** One group's share of an audio loop: call `before`, then `sample` within the loop, then `after`. */
export class AudioRoutine extends Routine<LoopWriter> {
  private readonly graph: Graph;
  private readonly plan: Plan;
  private readonly taps = new Map<Step, Tap>();
  /** Audio-rate steps that are nevertheless the same for every sample of a call, and are worked out before it. */
  private readonly invariant = new Set<Step>();
  /** Locals that pass a value from one sample to the next, and the slot in which each waits between calls. */
  private readonly carried: { index: number; next: () => Code; slot?: number }[] = [];
  private readonly writes: { address: Code; offset: number; input: Step }[] = [];
  private readonly peak: number;
  private perSample: Step[] = [];

  constructor(writer: LoopWriter, layout: Layout, group: Code, graph: Graph, plan: Plan) {
    super(writer, layout, group);
    this.graph = graph;
    this.plan = plan;
    this.peak = writer.declare(v128.load(group, layout.peakAt));
    const byDelay = new Map<string, Tap>();
    for (const step of plan.steps) {
      if (step.node.op !== "read") continue;
      const { memory, older } = step.node;
      const key = `${layout.ringOf(memory).at} ${step.args[0].id}`;
      const tap = byDelay.get(key) ?? { memory, delay: step.args[0], reads: [] };
      tap.reads[older] = step;
      byDelay.set(key, tap);
      this.taps.set(step, tap);
    }
  }

  /** Ramps of values slower than `slowestMoving` are taken to stand still. */
  before(slowestMoving: number): void {
    this.perSample = this.plan.steps.filter((step) => step.rate === Rate.audio && !this.hoist(step, slowestMoving));
    for (const [memory, input] of this.plan.writes) {
      const ring = this.layout.ringOf(memory);
      const address = this.writer.keep(
        i32.add(this.group, i32.shl(i32.load(this.group, ring.positionAt), i32.const(4))),
        I32,
      );
      this.writes.push({ address, offset: ring.at + GUARD * VECTOR_BYTES, input });
    }
  }

  sample(): void {
    for (const step of this.perSample) this.advance(step);
    for (const { address, offset, input } of this.writes) {
      this.writer.add(v128.store(i32.add(address, this.writer.vectorOffset), offset, this.flushed(this.value(input))));
    }
    this.output();
    const nexts = this.carried.map(({ next }) => this.writer.keep(next()));
    this.carried.forEach(({ index }, i) => this.writer.add(local.set(index, nexts[i])));
  }

  after(): void {
    this.writer.add(v128.store(this.group, this.layout.peakAt, local.get(this.peak)));
    for (const { index, slot } of this.carried) {
      if (slot !== undefined) this.writer.add(v128.store(this.group, slot, local.get(index)));
    }
  }

  /** Emits what a step needs before the loop. Returns true if nothing is left to do for each sample. */
  private hoist(step: Step, slowestMoving: number): boolean {
    const { node, args } = step;
    if (node.op === "audioInput") return false;
    if (node.op === "read") return this.hoistRead(step, node.older);
    if (node.op === "state" || (node.op === "ramp" && args[0].rate >= slowestMoving)) {
      const slot = this.layout.slotOf(step);
      const next = this.plan.states.get(step)?.next;
      const ramped = (): Code => f32x4.add(this.value(step), this.writer.load(this.group, slot + RAMP.slope));
      this.carry(step, v128.load(this.group, slot), next ? (): Code => this.value(next) : ramped, slot);
      return true;
    }
    if (!args.every((arg) => this.isInvariant(arg))) return false;
    if (node.op === "hold") this.bind(step, this.writer.keep(this.value(args[0])));
    else if (node.op !== "ramp") this.compute(step);
    this.invariant.add(step);
    return true;
  }

  /** While a delay stands still, an older read is simply the newer one of the sample before. */
  private hoistRead(step: Step, older: number): boolean {
    const tap = this.taps.get(step) as Tap;
    if (!this.isInvariant(tap.delay)) return false;
    tap.addresses ??= this.locate(tap);
    const newer = tap.reads[older - 1];
    if (!newer || tap.addresses.length === 1) return false;
    this.carry(step, this.read(tap, older), () => this.value(newer));
    return true;
  }

  private carry(step: Step, first: Code, next: () => Code, slot?: number): void {
    const index = this.writer.declare(first);
    this.bind(step, local.get(index));
    this.carried.push({ index, next, slot });
  }

  private isInvariant(step: Step): boolean {
    return step.rate < Rate.audio || this.invariant.has(step);
  }

  private advance(step: Step): void {
    const { node } = step;
    if (node.op === "audioInput") {
      const offset = this.layout.audioInputsAt + node.index * CHANNEL_BYTES;
      this.bind(step, this.writer.keep(v128.loadSplat(i32.add(SHARED, this.writer.floatOffset), offset)));
    } else if (node.op === "read") {
      this.bind(step, this.writer.keep(this.read(this.taps.get(step) as Tap, node.older)));
    } else {
      this.compute(step);
    }
  }

  private locate({ memory, delay }: Tap): Code[] {
    const ring = this.layout.ringOf(memory);
    const back = this.index(this.value(delay), 1, memory.length);
    const slot = this.writer.keep(i32x4.sub(v128.loadSplat(this.group, ring.positionAt), back));
    const lap = v128.and(this.integer(ring.slots), i32x4.lessThan(slot, this.integer(-CONTROL_PERIOD)));
    const oldest = [0, 4, 8, 12].map((lane) => ring.at + (GUARD - MOST_OLDER) * VECTOR_BYTES + lane);
    const offsets = this.writer.keep(i32x4.add(i32x4.shl(i32x4.add(slot, lap), i32.const(4)), this.words(oldest)));
    const lanes = this.plan.varied.has(delay) ? LANES : 1;
    return Array.from({ length: lanes }, (_, lane) =>
      this.writer.keep(i32.add(this.group, i32x4.extract(offsets, lane)), I32),
    );
  }

  private read(tap: Tap, older: number): Code {
    tap.addresses ??= this.locate(tap);
    const addresses = tap.addresses.map((address) => i32.add(address, this.writer.vectorOffset));
    const offset = (MOST_OLDER - older) * VECTOR_BYTES;
    return addresses.length === 1 ? v128.load(addresses[0], offset) : this.gather(addresses, offset);
  }

  private output(): void {
    const level = this.writer.keep(this.magnitude(this.value(this.plan.monitor)));
    // Compared as integers, a NaN is larger than any number, so the host sees it in the peak.
    this.writer.add(local.set(this.peak, i32x4.maxUnsigned(local.get(this.peak), level)));
    const sane = this.writer.keep(f32x4.lessThan(level, this.writer.load(this.group, this.layout.limitAt)));
    this.plan.outputs.forEach((output, channel) => {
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
