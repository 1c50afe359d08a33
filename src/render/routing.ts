/** Ways to join sources, for renders. */
import type { Block, Source } from "../engine/engine.ts";
import { BLOCK_FRAMES, newBlock } from "./offline.ts";

/** The sum of some sources. */
export function together(sources: readonly Source[], sampleRate: number): Source {
  const part = newBlock(BLOCK_FRAMES);
  return {
    sampleRate,
    get finished(): boolean {
      return sources.every((source) => source.finished);
    },
    process({ left, right }: Block, count: number): void {
      left.fill(0, 0, count);
      right.fill(0, 0, count);
      for (const source of sources) {
        source.process(part, count);
        for (let n = 0; n < count; n++) {
          left[n] += part.left[n];
          right[n] += part.right[n];
        }
      }
    },
  };
}

/** A source heard through an effect. */
export function through(source: Source, effect: Source): Source {
  const between = newBlock(BLOCK_FRAMES);
  const input = [between.left, between.right];
  return {
    sampleRate: source.sampleRate,
    get finished(): boolean {
      return source.finished && effect.finished;
    },
    process(block: Block, count: number): void {
      source.process(between, count);
      effect.process({ ...block, input }, count);
    },
  };
}
