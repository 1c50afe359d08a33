/** A song or the steps as sound files. */
import { encodeWav, loadRack, type MidiOptions, renderMidi, type Sequence } from "windwire/core";

export interface Session extends Pick<MidiOptions, "from" | "to" | "tempo" | "sampleRate"> {
  readonly sequence: Sequence;
  /** As `saveRack` writes it. */
  readonly rack: string;
  /** Each file's name, and the channels that it leaves out. */
  readonly files: readonly (readonly [name: string, muted: readonly number[]])[];
  readonly isZipped: boolean;
}

/** The bytes that a plain ZIP can hold. */
const LARGEST_ZIP = 2 ** 32 - 2 ** 20;

/** Each file goes into a blob as it is done, so only one is ever in memory. */
export async function recording(
  { sequence, rack, files, isZipped, ...excerpt }: Session,
  onProgress: (done: number) => void,
): Promise<Blob> {
  let told = 0;
  const wavOf = (index: number): Uint8Array<ArrayBuffer> => {
    const tell = (done: number): unknown => done > told + 0.01 && onProgress((told = done));
    const options = { ...excerpt, rack: loadRack(rack), muted: files[index][1] };
    return encodeWav(renderMidi(sequence, { ...options, onProgress: (done) => tell((index + done) / files.length) }));
  };
  if (!isZipped) return new Blob([wavOf(0)]);
  const { Zip, ZipPassThrough } = await import("fflate");
  const pieces: Blob[] = [];
  const zip = new Zip((_, bytes) => pieces.push(new Blob([bytes as BlobPart])));
  for (const [index, [name]] of files.entries()) {
    const [entry, wav] = [new ZipPassThrough(name), wavOf(index)];
    if (wav.length * files.length > LARGEST_ZIP)
      throw new Error("The stems would be over 4 GB. Export a loop, or mute some parts.");
    zip.add(entry);
    entry.push(wav, true);
  }
  zip.end();
  return new Blob(pieces);
}
