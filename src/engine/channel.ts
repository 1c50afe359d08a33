import { GESTURES } from "../model/compiled.ts";

/** A pedal counts as down from half way, which is controller value 64. */
export const PEDAL_DOWN = 0.5;

/** The controls that all notes of one channel share. Pedals and gestures run from 0 to 1. */
export class Channel {
  /** In semitones. */
  bend = 0;
  pedal = 0;
  soft = 0;
  sostenuto = false;
  /** In the order of `GESTURES`. Negative until the player first makes the gesture. */
  readonly gestures = new Float32Array(GESTURES.length).fill(-1);
}
