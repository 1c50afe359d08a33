import { type MixerKernel, mixerWasm } from "../../signal/compiler/mixer.ts";
import { CHANNEL_BYTES, SCRATCH_BYTES } from "../../signal/compiler/program.ts";
import { type Gains, UNITY } from "./fader.ts";

/** The addresses of a control period of sound. A mono program has the same one for both. */
export interface Stereo {
  readonly left: number;
  readonly right: number;
}

/** A place that sound can be put. Its right lies straight after its left. */
export type Bus = Stereo;
export const BUS_BYTES = 2 * CHANNEL_BYTES;

export function busAt(address: number): Bus {
  return { left: address, right: address + CHANNEL_BYTES };
}

/** The mixer's own part of the memory: the ramps that it is given. */
const RAMPS_AT = SCRATCH_BYTES;
export const MIXER_BYTES = 64;

let module: WebAssembly.Module | undefined;

/** Moves samples `from` up to `to` of a control period from one place in a memory to another. */
export class Mixer {
  private readonly kernel: MixerKernel;

  constructor(private readonly arena: { readonly memory: WebAssembly.Memory; readonly floats: Float32Array }) {
    module ??= new WebAssembly.Module(mixerWasm());
    this.kernel = new WebAssembly.Instance(module, { host: { memory: arena.memory } })
      .exports as unknown as MixerKernel;
    arena.floats.set([0, 1, 2, 3], RAMPS_AT / 4);
  }

  /** In place of what is there. */
  put(source: Stereo, bus: Bus, from: number, to: number, gains: Gains = UNITY): void {
    this.kernel.put(source.left, source.right, bus.left, this.hand(gains), from, to);
  }

  add(source: Stereo, bus: Bus, from: number, to: number, gains: Gains = UNITY): void {
    this.kernel.add(source.left, source.right, bus.left, this.hand(gains), from, to);
  }

  /** By way of the memory, since a fraction that is passed to wasm may be boxed. */
  private hand({ left, right }: Gains): number {
    const { floats } = this.arena;
    const at = RAMPS_AT / 4 + 4;
    floats[at] = left.value;
    floats[at + 1] = left.slope;
    floats[at + 2] = right.value;
    floats[at + 3] = right.slope;
    return RAMPS_AT;
  }
}
