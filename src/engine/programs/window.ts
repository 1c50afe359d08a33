import { CONTROL_PERIOD } from "../../signal/graph.ts";
import type { Block } from "../engine.ts";
import type { Stereo } from "./mixer.ts";

function copy(source: Float32Array, output: Float32Array, at: number, from: number, to: number): void {
  if (to - from === CONTROL_PERIOD) return output.set(source, at);
  for (let i = from, n = at; i < to; i++, n++) output[n] = source[i];
}

/** A control period of sound in the wasm memory, as arrays. They are made beforehand, since rendering may make nothing. */
export class Window {
  left: Float32Array = new Float32Array();
  right: Float32Array = new Float32Array();

  constructor(readonly sound: Stereo) {}

  /** Must be called again whenever the memory grows. */
  open(floats: Float32Array): void {
    const { left, right } = this.sound;
    [this.left, this.right] = [left, right].map((at) => floats.subarray(at / 4, at / 4 + CONTROL_PERIOD));
  }

  /** Copies samples `from` up to `to` to the host's block, from `at` on. */
  copyOut(block: Block, at: number, from: number, to: number): void {
    copy(this.left, block.left, at, from, to);
    copy(this.right, block.right, at, from, to);
  }
}
