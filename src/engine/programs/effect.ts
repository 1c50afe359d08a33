import { type CompiledEffect, Input } from "../../model/compiled.ts";
import type { Arena } from "./arena.ts";
import { Body } from "./body.ts";
import type { Block, Unit } from "../engine.ts";
import type { EngineEvent } from "../events.ts";
import { type Bus, busAt, type Stereo } from "./mixer.ts";
import { ParamValues } from "./params.ts";
import type { Window } from "./window.ts";

/** Input this large is not sound, and is taken as silence, as a NaN is. */
const LOUDEST_INPUT = 1e5;

function copySound(source: Float32Array, at: number, inlet: Float32Array, from: number, to: number): void {
  for (let i = from, n = at; i < to; i++, n++) {
    const sample = source[n];
    inlet[i] = sample;
    if (!(Math.abs(sample) < LOUDEST_INPUT)) inlet[i] = 0;
  }
}

/** Runs an effect on a block's input. It sleeps from the end of its tail to the next sample that is not zero. */
export class EffectUnit implements Unit {
  readonly sampleRate: number;
  readonly activeVoices = 0;
  readonly output: Stereo;
  private readonly input: Bus;
  private readonly inlet: Window;
  private readonly outlet: Window;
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
    this.inlet = arena.windowOn(this.input);
    this.outlet = arena.windowOn(this.output);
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
    const { left, right } = this.inlet;
    if (input.length) {
      copySound(input[0], at, left, from, to);
      copySound(input[input.length > 1 ? 1 : 0], at, right, from, to);
    } else {
      left.fill(0, from, to);
      right.fill(0, from, to);
    }
    const start = this.run(from, to);
    this.outlet.copyOut(block, at + start - from, start, to);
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
    const { left, right } = this.inlet;
    let firstHeard = from;
    while (firstHeard < to && left[firstHeard] === 0 && right[firstHeard] === 0) firstHeard++;
    const start = this.body.awake ? from : firstHeard;
    if (firstHeard < to) {
      this.fed = true;
      this.body.wake();
    }
    if (start < to) this.body.stage.render(start, to);
    return start;
  }
}
