import { SCRATCH_BYTES } from "../../signal/compiler/program.ts";
import { Mixer, MIXER_BYTES, type Stereo } from "./mixer.ts";
import { Window } from "./window.ts";

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;
const MOST_AHEAD = 2 ** 25;
const RESERVED_BYTES = SCRATCH_BYTES + MIXER_BYTES;

/**
 * One wasm memory, shared out among running programs. Browsers allow a page only about a hundred memories, so
 * everything in a worklet lives in one. Allocating may replace its views, and must not happen while rendering.
 */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: Math.ceil(RESERVED_BYTES / PAGE_BYTES) });
  floats = new Float32Array(this.memory.buffer);
  integers = new Int32Array(this.memory.buffer);
  readonly mixer: Mixer = new Mixer(this);
  /** In order of address. */
  private readonly blocks: { at: number; bytes: number }[] = [];
  private windows: Window[] = [];
  /** From this address on, the memory is still all zeros. */
  private untouched = RESERVED_BYTES;

  /** `isLive` is true if what runs here has to keep pace with a device. */
  constructor(readonly isLive = false) {}

  get isEmpty(): boolean {
    return this.blocks.length === 0;
  }

  /** Returns the address of that many zeroed bytes. */
  allocate(wanted: number): number {
    const bytes = Math.max(1, Math.ceil(wanted / CACHE_LINE_BYTES)) * CACHE_LINE_BYTES;
    let at = RESERVED_BYTES;
    let index = 0;
    for (; index < this.blocks.length && this.blocks[index].at - at < bytes; index++) {
      at = this.blocks[index].at + this.blocks[index].bytes;
    }
    this.floats.fill(0, at / 4, Math.min(at + bytes, this.untouched) / 4);
    this.untouched = Math.max(this.untouched, at + bytes);
    const missing = at + bytes - this.memory.buffer.byteLength;
    if (missing > 0) {
      // Each growth sets off the garbage collector, and pages cost nothing until they are touched.
      const ahead = Math.min(this.memory.buffer.byteLength, MOST_AHEAD);
      this.memory.grow(Math.ceil(Math.max(missing, ahead) / PAGE_BYTES));
      this.floats = new Float32Array(this.memory.buffer);
      this.integers = new Int32Array(this.memory.buffer);
      for (const window of this.windows) window.open(this.floats);
    }
    this.blocks.splice(index, 0, { at, bytes });
    return at;
  }

  /** It lasts until the block in which it lies is released. */
  windowOn(sound: Stereo): Window {
    const window = new Window(sound);
    window.open(this.floats);
    this.windows.push(window);
    return window;
  }

  release(at: number): void {
    const index = this.blocks.findIndex((block) => block.at === at);
    if (index < 0) return;
    const [{ bytes }] = this.blocks.splice(index, 1);
    this.windows = this.windows.filter(({ sound }) => sound.left < at || sound.left >= at + bytes);
  }
}
