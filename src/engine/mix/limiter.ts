import type { Block } from "../engine.ts";

/** Single notes peak below the knee, or hardly above it. Peaks beyond it are pressed towards the ceiling. */
const KNEE = 0.85;
const CEILING = 0.99;
/** The time constant of its recovery, in seconds. */
const RECOVERY = 0.25;

/** Keeps a mix within full scale without delaying it. What stays below the knee passes bit for bit. */
export class Limiter {
  private peak = KNEE;
  private readonly fall: number;

  constructor(sampleRate: number) {
    this.fall = Math.exp(-1 / (RECOVERY * sampleRate));
  }

  press({ left, right }: Block, from: number, to: number): void {
    const { fall } = this;
    let { peak } = this;
    let n = from;
    // Most of the time it is at rest, and has only to look.
    if (peak <= KNEE) while (n < to && Math.abs(left[n]) <= KNEE && Math.abs(right[n]) <= KNEE) n++;
    for (; n < to; n++) {
      const onLeft = Math.abs(left[n]);
      const onRight = Math.abs(right[n]);
      peak *= fall;
      if (onLeft > peak) peak = onLeft;
      if (onRight > peak) peak = onRight;
      if (peak <= KNEE) continue;
      const over = peak - KNEE;
      const gain = (KNEE + over / (1 + over / (CEILING - KNEE))) / peak;
      left[n] *= gain;
      right[n] *= gain;
    }
    this.peak = Math.max(peak, KNEE);
  }
}
