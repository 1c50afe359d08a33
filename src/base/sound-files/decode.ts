import { type ByteReader, viewOf } from "./bytes.ts";
import type { WavHeader } from "./header.ts";

const FRAMES_AT_ONCE = 16384;

/** A byte of ITU-T G.711 is a sign, three bits of exponent and four of mantissa, with some of them inverted. */
function expanded(byte: number, law: "a" | "mu"): number {
  const bits = byte ^ (law === "a" ? 0xd5 : 0xff);
  const [exponent, mantissa] = [(bits >> 4) & 7, 2 * (bits & 15) + 1];
  const size =
    law === "mu"
      ? 4 * (((mantissa + 32) << exponent) - 33)
      : exponent
        ? (mantissa + 32) << (exponent + 2)
        : 8 * mantissa;
  return (bits & 0x80 ? -size : size) / 2 ** 15;
}

function sampleReader(header: WavHeader): (view: DataView, at: number) => number {
  const { isFloat, law, sampleBytes, isBigEndian, hasSignedBytes } = header;
  const little = !isBigEndian;
  const [top, bottom] = little ? [1, 0] : [0, 2];
  if (law) return (view, at) => expanded(view.getUint8(at), law);
  if (isFloat && sampleBytes === 4) return (view, at) => view.getFloat32(at, little);
  if (isFloat) return (view, at) => view.getFloat64(at, little);
  if (sampleBytes === 1 && hasSignedBytes) return (view, at) => view.getInt8(at) / 2 ** 7;
  if (sampleBytes === 1) return (view, at) => view.getUint8(at) / 2 ** 7 - 1;
  if (sampleBytes === 2) return (view, at) => view.getInt16(at, little) / 2 ** 15;
  if (sampleBytes === 3)
    return (view, at) => (view.getInt16(at + top, little) * 256 + view.getUint8(at + bottom)) / 2 ** 23;
  return (view, at) => view.getInt32(at, little) / 2 ** 31;
}

/** Reads the samples after a header, a stretch at a time. `onNotice` is told at the end of any that were missing or not numbers. */
export async function* readWavSamples(
  reader: ByteReader,
  header: WavHeader,
  onNotice: (notice: string) => void,
): AsyncGenerator<Float32Array[]> {
  const { channels, sampleBytes, dataBytes } = header;
  const frameBytes = channels * sampleBytes;
  const sampleAt = sampleReader(header);
  let [left, notNumbers] = [dataBytes, 0];
  for (;;) {
    const view = viewOf(await reader.take(Math.min(left, FRAMES_AT_ONCE * frameBytes)));
    const frames = Math.floor(view.byteLength / frameBytes);
    left -= view.byteLength;
    if (!frames) break;
    const stretch = Array.from({ length: channels }, () => new Float32Array(frames));
    for (let side = 0; side < channels; side++) {
      for (let n = 0; n < frames; n++) {
        const sample = Math.fround(sampleAt(view, n * frameBytes + side * sampleBytes));
        if (Number.isFinite(sample)) stretch[side][n] = sample;
        else notNumbers++;
      }
    }
    yield stretch;
  }
  if (left > 0 && left < Infinity) onNotice(`the input is cut short: its last ${left} bytes of samples are missing`);
  if (notNumbers) onNotice(`${notNumbers} samples of the input are not finite numbers, and were taken as silence`);
}
