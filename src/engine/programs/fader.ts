import { CONTROL_PERIOD } from "../../signal/graph.ts";
import type { Block } from "../engine.ts";
import { paceOf } from "./glides.ts";

const FADER_SECONDS = 0.006;
const ARRIVED = 1e-5;

/** A gain that moves smoothly, on a straight line through each control period. */
export class Ramp {
  /** At the start of this period, and the change with each sample. */
  value: number;
  slope = 0;
  target: number;
  private next: number;
  private readonly pace: number;

  constructor(sampleRate: number, value: number) {
    this.pace = paceOf(FADER_SECONDS, sampleRate);
    this.value = this.next = this.target = value;
  }

  get isSilent(): boolean {
    return this.value === 0 && this.slope === 0;
  }

  jump(): void {
    this.value = this.next = this.target;
    this.slope = 0;
  }

  tick(): void {
    const gap = this.target - this.next;
    if (gap === 0 && this.slope === 0) return;
    this.value = this.next;
    this.next = Math.abs(gap) < ARRIVED ? this.target : this.next + gap * this.pace;
    this.slope = (this.next - this.value) / CONTROL_PERIOD;
  }

  /** Adds samples `from` up to `to` of a control period, which begins at `first` in `source`, to `output` from `at` on. */
  add(source: Float32Array, first: number, output: Float32Array, at: number, from: number, to: number): void {
    const { value, slope } = this;
    if (value === 1 && slope === 0) addSamples(source, first + from, output, at, to - from);
    else if (!this.isSilent)
      for (let i = from, n = at; i < to; i++, n++) output[n] += source[first + i] * (value + slope * i);
  }
}

/** Gain and pan. The pan keeps the power of a centred sound, and changes nothing in the middle. */
export class Fader {
  readonly left: Ramp;
  readonly right: Ramp;

  constructor(sampleRate: number) {
    this.left = new Ramp(sampleRate, 1);
    this.right = new Ramp(sampleRate, 1);
  }

  get isStill(): boolean {
    return this.left.slope === 0 && this.right.slope === 0;
  }

  get isSilent(): boolean {
    return this.left.isSilent && this.right.isSilent;
  }

  aim(gain: number, pan: number): void {
    this.left.target = gain * Math.sqrt(1 - pan);
    this.right.target = gain * Math.sqrt(1 + pan);
  }

  jump(): void {
    this.left.jump();
    this.right.jump();
  }

  tick(): void {
    this.left.tick();
    this.right.tick();
  }

  /** Adds samples `from` up to `to` of a bus to the output from `at` on. */
  add(source: Block, output: Block, at: number, from: number, to: number): void {
    this.left.add(source.left, 0, output.left, at, from, to);
    this.right.add(source.right, 0, output.right, at, from, to);
  }
}

/** A control period of left and right, for passing sound between the parts of a rack. */
export function newBus(input: readonly Float32Array[] = []): Block {
  return { left: new Float32Array(CONTROL_PERIOD), right: new Float32Array(CONTROL_PERIOD), input, automation: [] };
}

export function clearBus({ left, right }: Block, from: number, to: number): void {
  left.fill(0, from, to);
  right.fill(0, from, to);
}

/** Unlike `set` with a `subarray`, this makes no object. */
export function copySamples(
  source: Float32Array,
  first: number,
  output: Float32Array,
  at: number,
  count: number,
): void {
  for (let i = 0; i < count; i++) output[at + i] = source[first + i];
}

export function addSamples(source: Float32Array, first: number, output: Float32Array, at: number, count: number): void {
  for (let i = 0; i < count; i++) output[at + i] += source[first + i];
}
