import { Presets, SingleBar } from "cli-progress";
import { WindwireError } from "../errors/error.ts";
import type { Chunk } from "../render/offline.ts";
import { encodeSamples, MOST_DATA_BYTES, SAMPLE_BYTES, wavHeader, type WavShape } from "../wav/encode.ts";
import { writeWhole } from "./files.ts";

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

function checkSize(dataBytes: number): void {
  if (dataBytes > MOST_DATA_BYTES)
    throw new WindwireError("too-large", "the output would pass the 4 GB that a WAV file can hold");
}

/** Writes sound to a WAV file as it is made. On a terminal, a bar shows progress towards `expectedFrames`. */
export async function writeWav(
  path: string,
  shape: WavShape,
  chunks: Iterable<Chunk> | AsyncIterable<Chunk>,
  expectedFrames: number,
): Promise<void> {
  const frameBytes = shape.channels * SAMPLE_BYTES[shape.format];
  checkSize(expectedFrames * frameBytes);
  const bar = progressBar();
  let [written, clipped] = [0, 0];
  await writeWhole(path, async (file, seekable) => {
    await file.writeFile(wavHeader(shape, MOST_DATA_BYTES));
    bar.start(Math.max(1, expectedFrames), 0);
    let writing: Promise<void> | undefined;
    try {
      for await (const chunk of chunks) {
        const encoded = encodeSamples(chunk.slice(0, shape.channels), shape.format);
        checkSize((written += encoded.bytes.length));
        clipped += encoded.clipped;
        // One chunk is written while the next is made. A failure is seen at the next wait.
        await writing;
        writing = file.writeFile(encoded.bytes);
        writing.catch(() => undefined);
        bar.update(Math.min(expectedFrames, written / frameBytes));
      }
      await writing;
    } finally {
      bar.stop();
    }
    if (written & 1) await file.writeFile(new Uint8Array(1));
    const header = wavHeader(shape, written);
    if (seekable) await file.write(header, 0, header.length, 0);
  });
  if (clipped) notify(`${clipped} samples were clipped; --format f32 keeps them`);
  if (process.stderr.isTTY) console.error(`${path}: ${(written / frameBytes / shape.sampleRate).toFixed(1)} s`);
}
