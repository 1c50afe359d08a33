/** The functions of a kernel that run at audio rate. */
import { CONTROL_PERIOD, type Graph, LANES, type Memory, MOST_OLDER } from "../signal/graph.ts";
import { CHANNEL_BYTES, GUARD, LANE_CHANNEL_BYTES, type Layout, RAMP } from "./layout.ts";
import { type Plan, Rate, type Step } from "./lower.ts";
import { GROUP, Routine, SHARED } from "./routine.ts";
import { type Code, control, f32x4, i32, I32, i32x4, local, v128, VECTOR_BYTES, type WasmFunction } from "./wasm.ts";

/** A routine that loops over the samples from its third parameter up to its fourth. */
class SampleLoop extends Routine {
  /** The current sample's byte offset in a buffer of vectors, and in one of floats. */
  readonly vectorOffset: Code;
  readonly floatOffset: Code;
  private readonly cursor: number;
  private readonly end: Code;
  private preloads: Map<string, { index: number; load: Code }> | undefined;

  constructor(layout: Layout) {
    super(layout, 4);
    this.cursor = this.declare(i32.shl(local.get(2), i32.const(4)), I32);
    this.end = this.keep(i32.shl(local.get(3), i32.const(4)), I32);
    this.vectorOffset = local.get(this.cursor);
    this.floatOffset = i32.shr(this.vectorOffset, i32.const(2));
  }

  /**
   * What the loop only reads is loaded before it. V8 would keep loads within the loop in their order and put off the
   * arithmetic, so that each loaded value would be spilled and loaded again.
   */
  override load(base: Code, offset: number): Code {
    if (!this.preloads) return super.load(base, offset);
    const key = `${base} ${offset}`;
    const known = this.preloads.get(key) ?? { index: this.reserve(), load: super.load(base, offset) };
    this.preloads.set(key, known);
    return local.get(known.index);
  }

  /** Makes the loop of whatever `emit` adds. */
  eachSample(emit: () => void): void {
    const before = this.code.length;
    this.preloads = new Map();
    emit();
    const body = this.code.splice(before);
    for (const { index, load } of this.preloads.values()) this.code.push(local.set(index, load));
    const advance = local.set(this.cursor, i32.add(this.vectorOffset, i32.const(VECTOR_BYTES)));
    this.code.push(control.doWhile([body, advance], i32.lessThan(this.vectorOffset, this.end)));
  }
}

/** The steps whose value can differ from lane to lane. A delay that cannot is read with a single load. */
function variedSteps(graph: Graph, plan: Plan): Set<Step> {
  const varied = new Set<Step>();
  for (let known = -1; known < varied.size; ) {
    known = varied.size;
    for (const step of plan.steps) {
      const { node } = step;
      const written = node.op === "read" ? [plan.writes.get(node.memory) as Step] : [];
      const sources = [...step.args, ...written, ...Object.values(plan.states.get(step) ?? {})];
      const inherits = node.op !== "sumLanes" && sources.some((source) => varied.has(source));
      if (inherits || node.op === "pack" || (node.op === "input" && graph.polyphonic)) varied.add(step);
    }
  }
  return varied;
}

/** The reads of one memory at one delay, by how much older each is. */
interface Tap {
  readonly memory: Memory;
  readonly delay: Step;
  readonly reads: (Step | undefined)[];
  /** For each lane, or one for all: where the oldest possible read lies at the start of the control period. */
  addresses?: Code[];
}

class AudioLoop extends SampleLoop {
  private readonly graph: Graph;
  private readonly plan: Plan;
  private readonly varied: Set<Step>;
  private readonly taps = new Map<Step, Tap>();
  /** Audio-rate steps that are nevertheless the same for every sample of a call, and are worked out before it. */
  private readonly invariant = new Set<Step>();
  /** Locals that pass a value from one sample to the next, and the slot in which each waits between calls. */
  private readonly carried: { index: number; next: () => Code; slot?: number }[] = [];

  constructor(graph: Graph, plan: Plan, layout: Layout) {
    super(layout);
    this.graph = graph;
    this.plan = plan;
    this.varied = variedSteps(graph, plan);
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
  emit(slowestMoving: number): void {
    const perSample = this.plan.steps.filter((step) => step.rate === Rate.audio && !this.hoist(step, slowestMoving));
    const writers = [...this.plan.writes].map(([memory, input]) => {
      const ring = this.layout.ringOf(memory);
      const address = this.keep(i32.add(GROUP, i32.shl(i32.load(GROUP, ring.positionAt), i32.const(4))), I32);
      return { address, offset: ring.at + GUARD * VECTOR_BYTES, input };
    });
    const peak = this.declare(v128.load(GROUP, this.layout.peakAt));
    this.eachSample(() => {
      for (const step of perSample) this.advance(step);
      for (const { address, offset, input } of writers) {
        this.code.push(v128.store(i32.add(address, this.vectorOffset), offset, this.flushed(this.value(input))));
      }
      this.output(peak);
      const nexts = this.carried.map(({ next }) => this.keep(next()));
      this.carried.forEach(({ index }, i) => this.code.push(local.set(index, nexts[i])));
    });
    this.code.push(v128.store(GROUP, this.layout.peakAt, local.get(peak)));
    for (const { index, slot } of this.carried) {
      if (slot !== undefined) this.code.push(v128.store(GROUP, slot, local.get(index)));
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
      const ramped = (): Code => f32x4.add(this.value(step), this.load(GROUP, slot + RAMP.slope));
      this.carry(step, v128.load(GROUP, slot), next ? (): Code => this.value(next) : ramped, slot);
      return true;
    }
    if (!args.every((arg) => this.isInvariant(arg))) return false;
    if (node.op === "hold") this.bind(step, this.keep(this.value(args[0])));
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
    const index = this.declare(first);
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
      this.bind(step, this.keep(v128.loadSplat(i32.add(SHARED, this.floatOffset), offset)));
    } else if (node.op === "read") {
      this.bind(step, this.keep(this.read(this.taps.get(step) as Tap, node.older)));
    } else {
      this.compute(step);
    }
  }

  private locate({ memory, delay }: Tap): Code[] {
    const ring = this.layout.ringOf(memory);
    const back = this.index(this.value(delay), 1, memory.length);
    const slot = this.keep(i32x4.sub(v128.loadSplat(GROUP, ring.positionAt), back));
    const lap = v128.and(this.integer(ring.slots), i32x4.lessThan(slot, this.integer(-CONTROL_PERIOD)));
    const oldest = [0, 4, 8, 12].map((lane) => ring.at + (GUARD - MOST_OLDER) * VECTOR_BYTES + lane);
    const offsets = this.keep(i32x4.add(i32x4.shl(i32x4.add(slot, lap), i32.const(4)), this.words(oldest)));
    const lanes = this.varied.has(delay) ? LANES : 1;
    return Array.from({ length: lanes }, (_, lane) => this.keep(i32.add(GROUP, i32x4.extract(offsets, lane)), I32));
  }

  private read(tap: Tap, older: number): Code {
    tap.addresses ??= this.locate(tap);
    const addresses = tap.addresses.map((address) => i32.add(address, this.vectorOffset));
    const offset = (MOST_OLDER - older) * VECTOR_BYTES;
    return addresses.length === 1 ? v128.load(addresses[0], offset) : this.gather(addresses, offset);
  }

  private output(peak: number): void {
    const level = this.keep(f32x4.abs(this.value(this.plan.monitor)));
    // Compared as integers, a NaN is larger than any number, so the host sees it in the peak.
    this.code.push(local.set(peak, i32x4.maxUnsigned(local.get(peak), level)));
    const sane = this.keep(f32x4.lessThan(level, this.load(GROUP, this.layout.limitAt)));
    this.plan.outputs.forEach((output, channel) => {
      const value = v128.and(this.value(output), sane);
      if (this.graph.polyphonic) {
        const address = i32.add(SHARED, this.vectorOffset);
        const offset = this.layout.outputsAt + channel * LANE_CHANNEL_BYTES;
        this.code.push(v128.store(address, offset, f32x4.add(v128.load(address, offset), value)));
      } else {
        const offset = this.layout.outputsAt + channel * CHANNEL_BYTES;
        this.code.push(v128.storeFirst(i32.add(SHARED, this.floatOffset), offset, value));
      }
    });
  }
}

/** The three loops of a kernel. Where two would be the same, one function has both names. */
export function emitLoops(graph: Graph, plan: Plan, layout: Layout): WasmFunction[] {
  const emit = (slowestMoving: number, ...names: string[]): WasmFunction => {
    const loop = new AudioLoop(graph, plan, layout);
    loop.emit(slowestMoving);
    return loop.finish(names);
  };
  const modulates = plan.steps.some(({ node, args }) => node.op === "ramp" && args[0].rate === Rate.perTick);
  const quiet = modulates ? [emit(Rate.audio, "still"), emit(Rate.perTick, "modulated")] : [emit(Rate.audio, "still", "modulated")];
  return [...quiet, emit(Rate.onChange, "moving")];
}

export function emitMix(graph: Graph, layout: Layout): WasmFunction {
  const loop = new SampleLoop(layout);
  const destination = local.get(0);
  loop.eachSample(() => {
    for (let channel = 0; graph.polyphonic && channel < graph.outputs.length; channel++) {
      const address = i32.add(SHARED, loop.vectorOffset);
      const offset = layout.outputsAt + channel * LANE_CHANNEL_BYTES;
      const total = loop.sumLanes(v128.load(address, offset));
      loop.code.push(v128.storeFirst(i32.add(destination, loop.floatOffset), channel * CHANNEL_BYTES, total));
      loop.code.push(v128.store(address, offset, loop.float(0)));
    }
  });
  return loop.finish(["mix"]);
}
