import type { StreamMetadata } from "libflacjs/dist/index.d.ts";
import { WindwireError } from "../../../base/error.ts";
import { encodeSamples, SAMPLE_BYTES, type WavShape } from "../../../base/sound-files/encode.ts";
import type { Encoder } from "./encoder.ts";

/** The reference encoder's default. */
const COMPRESSION = 5;

/** Fills in what the first block can say only at the end, which libFLAC leaves to whoever can seek (RFC 9639, 8.2). */
function complete(head: Buffer, { min_framesize, max_framesize, total_samples, md5sum }: StreamMetadata): void {
  head.writeUIntBE(min_framesize, 12, 3);
  head.writeUIntBE(max_framesize, 15, 3);
  head.writeUIntBE((head[21] & 0xf0) * 2 ** 32 + total_samples, 21, 5);
  head.write(md5sum, 26, "hex");
}

/** The very samples that a WAV file would hold, as whole numbers. */
function integersOf(bytes: Uint8Array, width: number): Int32Array<ArrayBuffer> {
  const samples = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Int32Array(bytes.length / width).map((_, i) => samples.readIntLE(i * width, width));
}

export async function flacEncoder({ format, channels, sampleRate }: WavShape): Promise<Encoder> {
  const { default: flac } = await import("libflacjs/dist/libflac.js");
  if (!flac.isReady()) await new Promise((resolve) => flac.on("ready", resolve));
  const width = SAMPLE_BYTES[format];
  const id = flac.create_libflac_encoder(sampleRate, channels, 8 * width, COMPRESSION, 0, false);
  const made: Uint8Array[] = [];
  const take = (): Buffer => Buffer.concat(made.splice(0));
  const check = (isDone: boolean): void => {
    if (!isDone)
      throw new WindwireError("bad-value", `FLAC cannot hold this sound at ${sampleRate} Hz: write a WAV file`);
  };
  const status = flac.init_encoder_stream(
    id,
    (bytes) => void made.push(bytes.slice()),
    (found) => found && complete(head, found),
  );
  check(status === 0);
  const head = take();
  let clipped = 0;
  return {
    get clipped(): number {
      return clipped;
    },
    head: () => head,
    encode(sides): Uint8Array {
      const encoded = encodeSamples(sides, format);
      clipped += encoded.clipped;
      check(flac.FLAC__stream_encoder_process_interleaved(id, integersOf(encoded.bytes, width), sides[0].length));
      return take();
    },
    finish(): Uint8Array {
      check(flac.FLAC__stream_encoder_finish(id));
      flac.FLAC__stream_encoder_delete(id);
      return take();
    },
  };
}
