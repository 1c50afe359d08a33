import { effects } from "../effects/index.ts";
import { checkName, checkNumber } from "../errors/checks.ts";
import { resolveParams } from "../model/params.ts";
import { SAMPLE_RATES } from "../model/stage.ts";
import { effectEngine, feed } from "../render/effect.ts";
import { type Chunk, renderTail } from "../render/offline.ts";
import { ByteReader } from "../wav/bytes.ts";
import { readWavSamples } from "../wav/decode.ts";
import type { SampleFormat } from "../wav/encode.ts";
import { readWavHeader } from "../wav/header.ts";
import { attempt, naming, openInput } from "./files.ts";
import { notify, writeWav } from "./output.ts";
import { parseSettings } from "./settings.ts";

export interface ProcessFlags {
  readonly output: string;
  readonly effect: string;
  readonly set?: readonly string[];
  readonly format?: SampleFormat;
}

export async function processCommand(input: string, flags: ProcessFlags): Promise<void> {
  const effect = effects[checkName("effect", flags.effect, Object.keys(effects) as (keyof typeof effects)[])];
  const params = parseSettings(flags.set);
  resolveParams(effect, params);
  const file = await openInput(input, flags.output);
  try {
    const { size } = await file.stat();
    const reader = new ByteReader(file.createReadStream({ autoClose: false }));
    const header = await attempt("read", input, () => naming(input, () => readWavHeader(reader)));
    const sampleRate = checkNumber(`the sample rate of ${input}`, header.sampleRate, ...SAMPLE_RATES, "Hz");
    const engine = effectEngine(effect, sampleRate, params);
    const notices: string[] = [];
    async function* chunks(): AsyncGenerator<Chunk> {
      for await (const stretch of readWavSamples(reader, header, (notice) => notices.push(notice)))
        yield* feed(engine, stretch);
      yield* renderTail(engine);
    }
    const format = flags.format ?? (header.sampleBytes > 3 ? "f32" : "s24");
    const frames = Math.min(header.dataBytes, size) / header.sampleBytes / header.channels;
    await writeWav(
      flags.output,
      { format, channels: effect.widens ? 2 : header.channels, sampleRate },
      chunks(),
      frames,
    );
    notices.forEach(notify);
  } finally {
    await file.close();
  }
}
