/**
 * Carries all that a stage's wasm tells the rest of the engine, its sound and its peaks, from one thread to another. Both
 * hear the same events and so ask for the same things in the same order, but only the one that records runs the wasm.
 */
export class Tape {
  private reel: Float32Array = new Float32Array();
  private at = 0;

  constructor(readonly isRecording: boolean) {}

  load(reel: Float32Array): void {
    this.reel = reel;
    this.at = 0;
  }

  /** Records the floats from `first` up to `end`, or puts in their place those that were recorded. */
  pass(floats: Float32Array, first: number, end: number): void {
    const { reel, at } = this;
    if (this.isRecording) for (let i = first; i < end; i++) reel[at + i - first] = floats[i];
    else for (let i = first; i < end; i++) floats[i] = reel[at + i - first];
    this.at += end - first;
  }
}
