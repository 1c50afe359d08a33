/** WAV files are written a block at a time, which the WAV libraries on npm cannot do for all three formats. */
import { checkName } from "../checks.ts";

export const SAMPLE_FORMATS = ["s16", "s24", "f32"] as const;
export type SampleFormat = (typeof SAMPLE_FORMATS)[number];

export const SAMPLE_BYTES = { s16: 2, s24: 3, f32: 4 } as const;
export const PCM = 1;
export const FLOAT = 3;

/** RIFF counts bytes in 32 bits. This leaves room for the header. */
export const MOST_DATA_BYTES = 2 ** 32 - 128;

export interface WavShape {
  readonly format: SampleFormat;
  readonly channels: number;
  readonly sampleRate: number;
}

/** Everything that comes before `dataBytes` bytes of samples. Its length depends on the format alone. */
export function wavHeader({ format, channels, sampleRate }: WavShape, dataBytes: number): Uint8Array {
  const text = (word: string): number[] => [...word].map((letter) => letter.charCodeAt(0));
  const u16 = (value: number): number[] => [value & 0xff, (value >>> 8) & 0xff];
  const u32 = (value: number): number[] => [...u16(value), ...u16(value >>> 16)];
  const frameBytes = channels * SAMPLE_BYTES[format];
  const isFloat = format === "f32";
  const layout = [
    u16(channels),
    u32(sampleRate),
    u32(sampleRate * frameBytes),
    u16(frameBytes),
    u16(8 * SAMPLE_BYTES[format]),
  ];
  const fmt = [u16(isFloat ? FLOAT : PCM), ...layout, isFloat ? u16(0) : []].flat();
  const fact = isFloat ? [text("fact"), u32(4), u32(Math.floor(dataBytes / frameBytes))] : [];
  const chunks = [text("WAVE"), text("fmt "), u32(fmt.length), fmt, ...fact, text("data"), u32(dataBytes)].flat();
  return Uint8Array.from([...text("RIFF"), ...u32(chunks.length + dataBytes + (dataBytes & 1)), ...chunks]);
}

function writeFloats(samples: Float32Array, view: DataView, first: number, stride: number): void {
  for (let n = 0; n < samples.length; n++) view.setFloat32(first + n * stride, samples[n], true);
}

/** Returns how many were clipped. Each sample is written as four bytes, whose spare ones the next overwrites. */
function writeIntegers(channels: readonly Float32Array[], view: DataView, width: number): number {
  const scale = 1 << (8 * width - 1);
  const { length } = channels[0];
  let clipped = 0;
  for (let n = 0, at = 0; n < length; n++) {
    for (let side = 0; side < channels.length; side++, at += width) {
      const sample = channels[side][n];
      // Lifted above 0, a number is rounded down by dropping its fraction.
      let whole = ((sample * scale + (scale + 0.5)) | 0) - scale;
      if (!(Math.abs(sample) < 0.999)) {
        if (Math.abs(sample) > 1) clipped++;
        whole = Math.floor(Math.max(-scale, Math.min(scale - 1, sample * scale + 0.5))) | 0;
      }
      view.setInt32(at, whole, true);
    }
  }
  return clipped;
}

/** Interleaves channels. `clipped` counts the samples that an integer format could not hold. */
export function encodeSamples(
  channels: readonly Float32Array[],
  format: SampleFormat,
): { bytes: Uint8Array; clipped: number } {
  const width = SAMPLE_BYTES[format];
  const stride = width * channels.length;
  const size = stride * channels[0].length;
  const view = new DataView(new ArrayBuffer(size + 4));
  const bytes = new Uint8Array(view.buffer, 0, size);
  if (format !== "f32") return { bytes, clipped: writeIntegers(channels, view, width) };
  channels.forEach((channel, side) => writeFloats(channel, view, side * width, stride));
  return { bytes, clipped: 0 };
}

/** The bytes of a WAV file. An integer format clips what lies beyond full scale. */
export function encodeWav(
  { channels, sampleRate }: { readonly channels: readonly Float32Array[]; readonly sampleRate: number },
  format: SampleFormat = "s24",
): Uint8Array<ArrayBuffer> {
  const { bytes } = encodeSamples(channels, checkName("sample format", format, SAMPLE_FORMATS));
  const header = wavHeader({ format, channels: channels.length, sampleRate }, bytes.length);
  const file = new Uint8Array(header.length + bytes.length + (bytes.length & 1));
  file.set(header);
  file.set(bytes, header.length);
  return file;
}
