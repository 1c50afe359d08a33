import type { Block, Source } from "../../engine/engine.ts";

/** The longest render, in seconds: four hours. */
export const LONGEST_SECONDS = 4 * 3600;
/** A tail that has not ended this many seconds after the last event is faded out. */
export const LONGEST_TAIL = 60;

export const BLOCK_FRAMES = 8192;
/** -100 dBFS: a tail's last samples below this are not kept. */
const INAUDIBLE = 1e-5;

/** Left and right. A generator of these reuses its buffers, so each must be used before the next is asked for. */
export type Chunk = readonly [Float32Array, Float32Array];

export function newBlock(frames: number): Block {
  return { left: new Float32Array(frames), right: new Float32Array(frames), input: [], automation: [] };
}

/** Renders exactly `frames` samples. */
export function* renderFrames(source: Source, frames: number): Generator<Chunk> {
  const block = newBlock(BLOCK_FRAMES);
  for (let left = frames; left > 0; left -= BLOCK_FRAMES) {
    const count = Math.min(left, BLOCK_FRAMES);
    source.process(block, count);
    yield [block.left.subarray(0, count), block.right.subarray(0, count)];
  }
}

function audibleLength([left, right]: Chunk): number {
  let length = left.length;
  while (length && Math.abs(left[length - 1]) < INAUDIBLE && Math.abs(right[length - 1]) < INAUDIBLE) length--;
  return length;
}

/** Renders on until all has rung out, and leaves out the silence at the end. */
export function* renderTail(source: Source): Generator<Chunk> {
  const longest = Math.round(LONGEST_TAIL * source.sampleRate);
  const fade = Math.round(source.sampleRate);
  const quiet: Chunk[] = [];
  let frame = 0;
  for (const chunk of renderFrames(source, longest)) {
    for (let i = Math.max(0, longest - fade - frame); i < chunk[0].length; i++) {
      for (const channel of chunk) channel[i] *= (longest - frame - i) / fade;
    }
    frame += chunk[0].length;
    const length = audibleLength(chunk);
    if (length) {
      yield* quiet.splice(0);
      yield [chunk[0].subarray(0, length), chunk[1].subarray(0, length)];
    }
    if (source.finished) return;
    quiet.push([chunk[0].slice(length), chunk[1].slice(length)]);
  }
}

/** Renders `frames` samples, and then the tail. */
export function* renderWhole(source: Source, frames: number): Generator<Chunk> {
  yield* renderFrames(source, frames);
  yield* renderTail(source);
}

/** Sound in memory. */
export interface Rendering {
  /** Left and right. */
  readonly channels: Float32Array<ArrayBuffer>[];
  /** In Hz. */
  readonly sampleRate: number;
}

/** Joins chunks. `expected` is a guess at the total length, to save copying. */
export function collect(chunks: Iterable<Chunk>, sampleRate: number, expected: number): Rendering {
  let channels = [new Float32Array(expected), new Float32Array(expected)];
  let length = 0;
  for (const chunk of chunks) {
    const needed = length + chunk[0].length;
    if (needed > channels[0].length) {
      channels = channels.map((channel) => {
        const longer = new Float32Array(Math.ceil(1.25 * needed) + BLOCK_FRAMES);
        longer.set(channel);
        return longer;
      });
    }
    for (let side = 0; side < 2; side++) channels[side].set(chunk[side], length);
    length = needed;
  }
  return {
    channels: channels.map((channel) => (channel.length === length ? channel : channel.slice(0, length))),
    sampleRate,
  };
}
