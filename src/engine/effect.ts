import { type CompiledEffect, Input } from "../model/compiled.ts";
import { CONTROL_PERIOD } from "../signal/graph.ts";
import type { Arena } from "./arena.ts";
import { Body } from "./body.ts";
import type { Block, Unit } from "./engine.ts";
import type { EngineEvent } from "./events.ts";
import { ParamValues } from "./params.ts";

/** Input this large is not sound, and is taken as silence, as a NaN is. */
const LOUDEST_INPUT = 1e5;

/** Runs an effect on a block's input. It sleeps from the end of its tail to the next sample that is not zero. */
export class EffectUnit implements Unit {
  readonly sampleRate: number;
  readonly activeVoices = 0;
  private readonly arena: Arena;
  private readonly body: Body;
  private readonly params: ParamValues;
  private fed = false;

  constructor(effect: CompiledEffect, arena: Arena, values: readonly number[]) {
    this.sampleRate = effect.sampleRate;
    this.arena = arena;
    this.body = new Body(effect, arena);
    this.params = new ParamValues(effect);
    values.forEach((value, index) => this.setParam(index, value));
  }

  get faults(): number {
    return this.body.faults;
  }

  get asleep(): boolean {
    return !this.body.awake;
  }

  handle(event: EngineEvent): void {
    if (event.type === "param") this.setParam(event.index, event.value);
  }

  setParam(index: number, value: number): void {
    if (this.params.give(index, value)) this.body.set(Input.firstParam + index, this.params.values[index]);
  }

  review(frames: number): void {
    this.body.review(frames, this.fed);
    this.fed = false;
  }

  tick(): void {
    this.body.tick();
  }

  render(block: Block, at: number, from: number, to: number): void {
    const { stage } = this.body;
    const { floats } = this.arena;
    const { input } = block;
    let firstHeard = to;
    for (let side = 0; side < 2; side++) {
      const buffer = ((stage.shared + stage.program.audioInputsAt) >>> 2) + side * CONTROL_PERIOD;
      const channel = input.length ? input[Math.min(side, input.length - 1)] : undefined;
      for (let i = from; i < to; i++) {
        const sample = channel ? channel[at + i - from] : 0;
        const isSound = sample !== 0 && Math.abs(sample) < LOUDEST_INPUT;
        floats[buffer + i] = isSound ? sample : 0;
        if (isSound && i < firstHeard) firstHeard = i;
      }
    }
    const start = this.body.awake ? from : firstHeard;
    if (firstHeard < to) {
      this.fed = true;
      this.body.wake();
    }
    if (start < to) this.body.render(block, at + start - from, start, to);
  }

  dispose(): void {
    this.body.stage.dispose();
  }
}
