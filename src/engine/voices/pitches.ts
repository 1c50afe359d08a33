import { LOWEST_KEY } from "../../model/compiled.ts";

/** Where keys sound, in equal-tempered keys. */
export class Pitches {
  /** For each of the 128 keys, NaN if it is unmapped. Without it, each key is its own pitch. */
  tuning: ArrayLike<number> | undefined;
  transpose = 0;
  private readonly highestKey: number;

  constructor(highestKey: number) {
    this.highestKey = highestKey;
  }

  /** A key between two others sounds between them. */
  of(key: number): number {
    const { tuning } = this;
    if (!tuning) return key + this.transpose;
    const nearest = Math.min(127, Math.max(0, Math.round(key)));
    const neighbour = nearest + Math.sign(key - nearest);
    const step = neighbour >= 0 && neighbour < 128 ? Math.abs(tuning[neighbour] - tuning[nearest]) : NaN;
    return tuning[nearest] + (key - nearest) * (step >= 0 ? step : 1) + this.transpose;
  }

  /** The pitch moved by whole octaves to where the model can play it. */
  playable(pitch: number): number {
    const { highestKey } = this;
    if (pitch > highestKey) return pitch - 12 * Math.ceil((pitch - highestKey) / 12);
    return pitch < LOWEST_KEY ? pitch + 12 * Math.ceil((LOWEST_KEY - pitch) / 12) : pitch;
  }
}
