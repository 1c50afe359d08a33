import { effects } from "../../../instruments/effects/index.ts";
import { findName, checkNumber } from "../../base/checks.ts";
import { resolveParams } from "../../model/params.ts";
import { SAMPLE_RATES } from "../../model/stage.ts";
import { effectEngine, feed } from "../../host/render/effect.ts";
import { type Chunk, renderTail } from "../../host/render/offline.ts";
import { ByteReader } from "../../base/sound-files/bytes.ts";
import type { SampleFormat } from "../../base/sound-files/encode.ts";
import { readSound } from "../../base/sound-files/sound.ts";
import { attempt, naming, openInput } from "./files.ts";
import { formatOf } from "./formats/formats.ts";
import { notify, writeSounds } from "./output.ts";
import { parseSettings } from "./settings.ts";

export interface ProcessFlags {
  readonly output: string;
  readonly effect: string;
  readonly set?: readonly string[];
  readonly format?: SampleFormat;
}

export async function processCommand(input: string, flags: ProcessFlags): Promise<void> {
  const effect = effects[findName("effect", flags.effect, Object.keys(effects) as (keyof typeof effects)[])];
  const output = formatOf(flags.output, flags.format);
  const params = parseSettings(flags.set);
  resolveParams(effect, params);
  const { stream, size } = await openInput(input, flags.output);
  try {
    const reader = new ByteReader(stream);
    const notices: string[] = [];
    const sound = await attempt("read", input, () =>
      naming(input, () => readSound(reader, (notice) => notices.push(notice))),
    );
    const sampleRate = checkNumber(`the sample rate of ${input}`, sound.sampleRate, ...SAMPLE_RATES, "Hz");
    const engine = effectEngine(effect, sampleRate, params);
    async function* chunks(): AsyncGenerator<Chunk> {
      for await (const stretch of sound.stretches) yield* feed(engine, stretch);
      yield* renderTail(engine);
    }
    const format = flags.format ?? (sound.isWide && output.samples.includes("f32") ? "f32" : "s24");
    const frames = sound.frameBytes ? Math.min(sound.frames, size / sound.frameBytes) : sound.frames;
    const shape = { format, channels: effect.widens ? 2 : sound.channels, sampleRate };
    await writeSounds([{ path: flags.output, chunks: chunks() }], output, shape, frames);
    notices.forEach(notify);
  } finally {
    stream.destroy();
  }
}
