import { CONTROL_PERIOD, type Graph, LANES, type Memory, MOST_OLDER } from "../graph.ts";
import { isRamp, type Plan, Rate, type Step } from "./lower.ts";
import { CHANNEL_BYTES, type Ring } from "./program.ts";
import { VECTOR_BYTES } from "./wasm.ts";

/** Bytes in one control period of one channel, as vectors. */
export const LANE_CHANNEL_BYTES = VECTOR_BYTES * CONTROL_PERIOD;

/** Slots before a ring that repeat its end, so that no read has to wrap within a control period. */
export const GUARD = CONTROL_PERIOD + MOST_OLDER + 1;

/** A ramp keeps three vectors from its slot on. */
export const RAMP = { value: 0, slope: VECTOR_BYTES, target: 2 * VECTOR_BYTES } as const;

/** Decides where everything lives in the shared area and in a group's area. */
export class Layout {
  readonly audioInputsAt = 0;
  readonly outputsAt: number;
  readonly constantsAt: number;
  /** The words of the constants and tables. It grows while code is emitted. */
  readonly constants: number[] = [];

  groupBytes = 0;
  readonly inputsAt: number;
  readonly peakAt: number;
  readonly limitAt: number;
  readonly positionsAt: number;
  readonly rings = new Map<Memory, Ring>();
  /** The rings lie together from here to the end of the area. */
  readonly ringsAt: number;

  /** Inputs, states and ramps: what a lane carries from one call to the next. */
  private readonly slots = new Map<Step, number>();
  /** Values that one function works out and a faster one reads. */
  private readonly published = new Map<Step, number>();
  private readonly pooled = new Map<number | string | Float32Array, number>();

  constructor(graph: Graph, plan: Plan) {
    this.outputsAt = graph.audioInputs * CHANNEL_BYTES;
    this.constantsAt = this.outputsAt + graph.outputs.length * (graph.polyphonic ? LANE_CHANNEL_BYTES : CHANNEL_BYTES);
    this.inputsAt = this.reserve(graph.inputs);
    this.peakAt = this.reserve(1);
    this.limitAt = this.reserve(1);
    for (const step of plan.steps) {
      const { node } = step;
      if (node.op === "input") this.slots.set(step, this.inputsAt + node.index * VECTOR_BYTES);
      if (node.op === "state") this.slots.set(step, this.reserve(1));
      if (isRamp(node)) this.slots.set(step, this.reserve(3));
      for (const arg of step.args) if (arg.rate < step.rate) this.publish(arg);
    }
    for (const [state, { initial, next }] of plan.states) {
      this.publish(initial);
      if (next.rate < state.rate) this.publish(next);
    }
    this.positionsAt = this.groupBytes;
    const positions = [...plan.writes.keys()].map((memory) => ({ memory, positionAt: this.reserve(1) }));
    this.ringsAt = this.groupBytes;
    for (const { memory, positionAt } of positions) {
      // One pass may write a whole control period before another reads it.
      const slots = CONTROL_PERIOD * Math.ceil((memory.length + GUARD) / CONTROL_PERIOD);
      this.rings.set(memory, { at: this.reserve(GUARD + slots), slots, positionAt });
    }
  }

  slotOf(step: Step): number {
    return this.slots.get(step) as number;
  }

  publishedAt(step: Step): number | undefined {
    return this.published.get(step);
  }

  ringOf(memory: Memory): Ring {
    return this.rings.get(memory) as Ring;
  }

  /** The offset in the shared area of a vector of four 32-bit words. */
  vector(words: readonly number[]): number {
    return this.pool(words.join(), words);
  }

  /** The same for one word in every lane. */
  splat(word: number): number {
    return this.pooled.get(word) ?? this.pool(word, Array(LANES).fill(word));
  }

  table(values: Float32Array): number {
    return this.pool(values, Array.from(values, wordOf));
  }

  private pool(key: number | string | Float32Array, words: readonly number[]): number {
    let at = this.pooled.get(key);
    if (at === undefined) {
      at = this.constantsAt + 4 * this.constants.length;
      this.pooled.set(key, at);
      for (const word of words) this.constants.push(word);
      while (this.constants.length % LANES) this.constants.push(0);
    }
    return at;
  }

  private publish(step: Step): void {
    if (step.rate === Rate.constant || step.node.op === "input" || this.published.has(step)) return;
    this.published.set(step, this.reserve(1));
  }

  private reserve(vectors: number): number {
    const at = this.groupBytes;
    this.groupBytes += vectors * VECTOR_BYTES;
    return at;
  }
}

const float = new Float32Array(1);
const bits = new Uint32Array(float.buffer);

/** The bits of a float. */
export function wordOf(value: number): number {
  float[0] = value;
  return bits[0];
}
