import { textOf, viewOf } from "./bytes.ts";
import { checkChannels, refuse, type WavHeader } from "./header.ts";
import { expandIma } from "./ima.ts";

const COMM_BYTES = 18;

/** By AIFF-C's names in lower case, what differs from big-endian integers of the stated width. */
const ENCODINGS = new Map<string, Partial<WavHeader>>([
  ["none", {}],
  ["twos", {}],
  ["sowt", { isBigEndian: false }],
  ["raw ", { sampleBytes: 1, hasSignedBytes: false }],
  ["in24", { sampleBytes: 3 }],
  ["42n1", { sampleBytes: 3, isBigEndian: false }],
  ["42ni", { sampleBytes: 3, isBigEndian: false }],
  ["in32", { sampleBytes: 4 }],
  ["23ni", { sampleBytes: 4, isBigEndian: false }],
  ["fl32", { sampleBytes: 4, isFloat: true }],
  ["fl64", { sampleBytes: 8, isFloat: true }],
  ["ima4", { sampleBytes: 2 }],
  ["alaw", { sampleBytes: 1, law: "a" }],
  ["ulaw", { sampleBytes: 1, law: "mu" }],
]);

/** The first chunk of each name, or as much of it as there is. */
function chunksOf(file: Uint8Array): Map<string, Uint8Array> {
  const chunks = new Map<string, Uint8Array>();
  for (let at = 12; at + 8 <= file.length;) {
    const [name, size] = [textOf(file.subarray(at, at + 4)), viewOf(file).getUint32(at + 4)];
    if (!chunks.has(name)) chunks.set(name, file.subarray(at + 8, at + 8 + size));
    at += 8 + size + (size & 1);
  }
  return chunks;
}

/** An 80-bit float, of which the top 32 bits of the mantissa are enough for a sample rate. */
function extendedFloat(view: DataView, at: number): number {
  return view.getUint32(at + 2) * 2 ** (view.getUint16(at) - 16383 - 31);
}

/** Finds the samples of an AIFF or AIFF-C file. Returns undefined if they need a library's decoder. */
export function readAiff(file: Uint8Array): { header: WavHeader; samples: Uint8Array } | undefined {
  const chunks = chunksOf(file);
  const [common, sound] = [chunks.get("COMM"), chunks.get("SSND")];
  if (!common || common.length < COMM_BYTES) refuse("broken AIFF file: its COMM chunk is missing or cut short");
  if (!sound || sound.length < 8) refuse("broken AIFF file: it ends before its samples");
  const name =
    (textOf(file.subarray(8, 12)) === "AIFC" && textOf(common.subarray(COMM_BYTES, COMM_BYTES + 4))) || "NONE";
  if (name.toLowerCase() === "gsm ") return undefined;
  const encoding = ENCODINGS.get(name.toLowerCase());
  if (!encoding) refuse(`its samples are in the encoding ${JSON.stringify(name)}: save it as PCM or float`);
  const view = viewOf(common);
  const [channels, frames, bits] = [view.getUint16(0), view.getUint32(2), view.getUint16(6)];
  checkChannels(channels);
  if (!encoding.sampleBytes && (!bits || bits > 32)) refuse(`broken AIFF file: it has integers of ${bits} bits`);
  const { sampleBytes = Math.ceil(bits / 8) } = encoding;
  const stored = sound.subarray(8 + viewOf(sound).getUint32(0));
  const expanded = name.toLowerCase() === "ima4" ? expandIma(stored, channels) : undefined;
  const header = {
    isFloat: false,
    isBigEndian: true,
    hasSignedBytes: true,
    ...encoding,
    sampleBytes,
    channels,
    sampleRate: Math.round(extendedFloat(view, 8)),
    dataBytes: expanded?.length ?? frames * channels * sampleBytes,
  };
  return { header, samples: expanded ?? stored };
}
