import { CONTROL_PERIOD } from "../../signal/graph.ts";
import { paceOf } from "./glides.ts";

const FADER_SECONDS = 0.006;
const ARRIVED = 1e-5;

/** A gain that moves smoothly, on a straight line through each control period. */
class Ramp {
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
}

export type Gains = Readonly<Record<"left" | "right", Pick<Ramp, "value" | "slope">>>;

/** Gain and pan. The pan keeps the power of a centred sound, and changes nothing in the middle. */
export class Fader {
  readonly left: Ramp;
  readonly right: Ramp;

  constructor(sampleRate: number, gain = 1) {
    this.left = new Ramp(sampleRate, gain);
    this.right = new Ramp(sampleRate, gain);
  }

  get isSilent(): boolean {
    return this.left.isSilent && this.right.isSilent;
  }

  aim(gain: number, pan = 0): void {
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
}

export const UNITY: Gains = new Fader(1);
export const SILENCE: Gains = new Fader(1, 0);
