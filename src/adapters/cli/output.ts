import { Presets, SingleBar } from "cli-progress";
import type { Chunk } from "../../host/render/offline.ts";
import type { WavShape } from "../../base/sound-files/encode.ts";
import { attempt, type Output, writeWhole } from "./files.ts";
import { dithered } from "./formats/dither.ts";
import type { Encoder } from "./formats/encoder.ts";
import type { FileFormat } from "./formats/formats.ts";

const SILENCE = new Float32Array(8192);

export function notify(notice: string): void {
  console.error(`windwire: note: ${notice}`);
}

/** It shows only on a terminal. */
export function progressBar(): SingleBar {
  return new SingleBar(
    { format: "{bar} {percentage}% | {duration_formatted}", clearOnComplete: true, linewrap: true },
    Presets.shades_classic,
  );
}

/** One file that is being written. Each piece goes out while the next is made, so a failure is seen a piece later. */
class SoundWriter {
  frames = 0;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly output: Output,
    private readonly encoder: Encoder,
    private readonly channels: number,
  ) {
    this.send(encoder.head());
  }

  async write(chunk: Chunk): Promise<void> {
    const bytes = this.encoder.encode(chunk.slice(0, this.channels));
    this.frames += chunk[0].length;
    await this.writing;
    this.send(bytes);
  }

  /** Ends the file, after enough silence to make it `frames` long. */
  async finish(frames: number): Promise<void> {
    while (this.frames < frames) {
      const silence = SILENCE.subarray(0, frames - this.frames);
      await this.write([silence, silence]);
    }
    await this.writing;
    this.send(this.encoder.finish());
    await this.writing;
    await attempt("write", this.output.path, async () => this.output.amend?.(this.encoder.head()));
  }

  private send(bytes: Uint8Array): void {
    this.writing = attempt("write", this.output.path, () => this.output.append(bytes));
    this.writing.catch(() => undefined);
  }
}

/** A file's name, and its sound, which is made only as it is asked for. */
export interface Sound {
  readonly path: string;
  readonly chunks: Iterable<Chunk> | AsyncIterable<Chunk>;
}

/** Writes all of the sounds or none, each as long as the longest. On a terminal, a bar shows progress towards `expectedFrames` for each. */
export async function writeSounds(
  sounds: readonly Sound[],
  format: FileFormat,
  shape: WavShape,
  expectedFrames: number,
  folder?: string,
): Promise<void> {
  const opened = await Promise.all(sounds.map(() => format.open(shape, expectedFrames)));
  const encoders = shape.format === "s16" ? opened.map(dithered) : opened;
  const bar = progressBar();
  let longest = 0;
  await writeWhole(
    sounds.map(({ path }) => path),
    async (outputs) => {
      const writers = outputs.map((output, i) => new SoundWriter(output, encoders[i], shape.channels));
      bar.start(Math.max(1, sounds.length * expectedFrames), 0);
      try {
        for (const [i, writer] of writers.entries()) {
          for await (const chunk of sounds[i].chunks) {
            await writer.write(chunk);
            bar.update(i * expectedFrames + Math.min(expectedFrames, writer.frames));
          }
          longest = Math.max(longest, writer.frames);
        }
      } finally {
        bar.stop();
      }
      for (const writer of writers) await writer.finish(longest);
    },
    folder,
  );
  const clipped = encoders.reduce((total, encoder) => total + encoder.clipped, 0);
  const remedy = format.samples.includes("f32") ? "--format f32" : "a WAV file with --format f32";
  if (clipped) notify(`${clipped} samples were clipped; ${remedy} keeps them`);
  if (process.stderr.isTTY)
    for (const { path } of sounds) console.error(`${path}: ${(longest / shape.sampleRate).toFixed(1)} s`);
}
