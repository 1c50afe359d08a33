import { type CompiledEffect, Input } from "../../model/compiled.ts";
import { CONTROL_PERIOD } from "../../signal/graph.ts";
import type { Arena } from "./arena.ts";
import { Body } from "./body.ts";
import type { Block, Unit } from "../engine.ts";
import type { EngineEvent } from "../events.ts";
import { clearBus, copySamples } from "./fader.ts";
import { ParamValues } from "./params.ts";

/** Input this large is not sound, and is taken as silence, as a NaN is. */
const LOUDEST_INPUT = 1e5;

function copySound(source: Float32Array, first: number, output: Float32Array, at: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const sample = source[first + i];
    output[at + i] = Math.abs(sample) < LOUDEST_INPUT ? sample : 0;
  }
}

/** Runs an effect on a block's input. It sleeps from the end of its tail to the next sample that is not zero. */
export class EffectUnit implements Unit {
  readonly sampleRate: number;
  readonly activeVoices = 0;
  private readonly body: Body;
  private readonly params: ParamValues;
  private fed = false;

  constructor(effect: CompiledEffect, arena: Arena, values: readonly number[]) {
    this.sampleRate = effect.sampleRate;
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
    this.add(block.input, at, block, at, from, to);
  }

  /** The same, for an input that is not the block's own and is read from `first` on. */
  add(input: readonly Float32Array[], first: number, block: Block, at: number, from: number, to: number): void {
    const start = this.hear(input, first, from, to);
    if (start === to) return;
    this.body.stage.render(start, to);
    this.body.add(block, at + start - from, start, to);
  }

  /** Puts its output in the place of its input. Both hold one control period. */
  replace(bus: Block, input: readonly Float32Array[], from: number, to: number): void {
    const start = this.hear(input, from, from, to);
    const { stage, floats, leftAt, rightAt } = this.body;
    clearBus(bus, from, start);
    if (start === to) return;
    stage.render(start, to);
    copySamples(floats, leftAt + start, bus.left, start, to - start);
    copySamples(floats, rightAt + start, bus.right, start, to - start);
  }

  dispose(): void {
    this.body.stage.dispose();
  }

  /** Takes the input, and returns the sample from which the effect has to run. */
  private hear(input: readonly Float32Array[], at: number, from: number, to: number): number {
    const { stage, floats } = this.body;
    const left = (stage.shared + stage.program.audioInputsAt) >>> 2;
    const right = left + CONTROL_PERIOD;
    for (let side = 0; side < 2; side++) {
      const buffer = side ? right : left;
      if (input.length) copySound(input[Math.min(side, input.length - 1)], at, floats, buffer + from, to - from);
      else floats.fill(0, buffer + from, buffer + to);
    }
    let firstHeard = from;
    while (firstHeard < to && floats[left + firstHeard] === 0 && floats[right + firstHeard] === 0) firstHeard++;
    const start = this.body.awake ? from : firstHeard;
    if (firstHeard < to) {
      this.fed = true;
      this.body.wake();
    }
    return start;
  }
}
