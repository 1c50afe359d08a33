import { Arena } from "../../engine/programs/arena.ts";
import { EffectUnit } from "../../engine/programs/effect.ts";
import { Engine } from "../../engine/engine.ts";
import { checkKeys } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { checkEffect, type Effect } from "../../model/effect.ts";
import { type ParamValues, resolveParams } from "../../model/params.ts";
import { DEFAULT_SAMPLE_RATE } from "./notes.ts";
import { BLOCK_FRAMES, type Chunk, collect, newBlock, type Rendering, renderTail } from "./offline.ts";

export function effectEngine(effect: Effect, sampleRate: number, params?: ParamValues, arena = new Arena()): Engine {
  const values = resolveParams(checkEffect(effect), params);
  return new Engine(new EffectUnit(effect.compile(sampleRate), arena, values));
}

/** How an effect is run. */
export interface EffectOptions<Name extends string> {
  /** In Hz. The default is 48000. */
  readonly sampleRate?: number;
  /** Those that differ from its defaults. */
  readonly params?: ParamValues<Name>;
}

/** Runs one channel or two through an effect. Its tail is left in the engine. */
export function* feed(engine: Engine, channels: readonly Float32Array[]): Generator<Chunk> {
  const block = newBlock(Math.min(BLOCK_FRAMES, channels[0].length));
  for (let at = 0; at < channels[0].length; at += BLOCK_FRAMES) {
    block.input = channels.map((channel) => channel.subarray(at, at + BLOCK_FRAMES));
    const { length } = block.input[0];
    engine.process(block, length);
    yield [block.left.subarray(0, length), block.right.subarray(0, length)];
  }
}

/**
 * Runs one channel or two through an effect, and keeps the whole tail.
 *
 * @example
 * const { channels } = applyEffect(room, dry.channels, { sampleRate: dry.sampleRate, params: { decay: 2.5 } });
 */
export function applyEffect<Name extends string>(
  effect: Effect<Name>,
  channels: readonly Float32Array[],
  options: EffectOptions<NoInfer<Name>> = {},
): Rendering {
  checkKeys("option", options, ["sampleRate", "params"]);
  const isSound =
    Array.isArray(channels) &&
    channels.every((channel) => channel instanceof Float32Array && channel.length === channels[0].length);
  if (!isSound || channels.length < 1 || channels.length > 2) {
    throw new WindwireError("bad-value", "the sound must be a list of one Float32Array, or of two of one length");
  }
  const engine = effectEngine(effect, options.sampleRate ?? DEFAULT_SAMPLE_RATE, options.params);
  function* chunks(): Generator<Chunk> {
    yield* feed(engine, channels);
    yield* renderTail(engine);
  }
  return collect(chunks(), engine.sampleRate, channels[0].length);
}
