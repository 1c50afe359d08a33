import { type CompiledEffect, Input } from "../../model/compiled.ts";
import type { Arena } from "./arena.ts";
import { Body } from "./body.ts";
import type { Block, Unit } from "../engine.ts";
import type { EngineEvent } from "../events.ts";
import { type Bus, busAt, copyOut, type Stereo } from "./mixer.ts";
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
  readonly output: Stereo;
  private readonly input: Bus;
  private readonly arena: Arena;
  private readonly body: Body;
  private readonly params: ParamValues;
  private fed = false;

  constructor(effect: CompiledEffect, arena: Arena, values: readonly number[]) {
    this.sampleRate = effect.sampleRate;
    this.body = new Body(effect, arena);
    this.arena = arena;
    this.input = busAt(this.body.stage.shared + effect.body.audioInputsAt);
    this.output = this.body.output;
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
    const { input } = block;
    const { floats } = this.arena;
    for (let side = 0; side < 2; side++) {
      const first = (side ? this.input.right : this.input.left) >>> 2;
      if (input.length) copySound(input[Math.min(side, input.length - 1)], at, floats, first + from, to - from);
      else floats.fill(0, first + from, first + to);
    }
    const start = this.run(from, to);
    copyOut(floats, this.output, block, at + start - from, start, to);
  }

  /** Takes its input from a bus. Returns the sample from which there is any `output`, which is `to` if it sleeps on. */
  hear(bus: Bus, from: number, to: number): number {
    this.arena.mixer.put(bus, this.input, from, to);
    return this.run(from, to);
  }

  dispose(): void {
    this.body.stage.dispose();
  }

  private run(from: number, to: number): number {
    const { floats } = this.arena;
    const left = this.input.left >>> 2;
    const right = this.input.right >>> 2;
    let firstHeard = from;
    while (firstHeard < to && floats[left + firstHeard] === 0 && floats[right + firstHeard] === 0) firstHeard++;
    const start = this.body.awake ? from : firstHeard;
    if (firstHeard < to) {
      this.fed = true;
      this.body.wake();
    }
    if (start < to) this.body.stage.render(start, to);
    return start;
  }
}
