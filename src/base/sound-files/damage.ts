/** Decodes a compressed file that may be damaged or cut short, and finds how much of it is lost. */
import { textOf, viewOf } from "./bytes.ts";
import { type Codec, type Decoded, decodeQuietly } from "./codecs.ts";
import { isFlac, promisedFrames, rateOf, unharmedRuns, withoutTag } from "./flac.ts";

/** In seconds: what a lossy coder's lead-in may take. */
const LEAD_IN = 0.1;
/** In bytes. */
const OGG = { header: 27, longestPage: 65307, isLast: 4 };

interface Salvage extends Decoded {
  /** What is wrong with it, if anything is. */
  readonly harm?: string;
}

const secondsOf = (frames: number, { sampleRate }: Decoded): string => `${(frames / sampleRate).toFixed(2)} s`;
const lengthOf = ({ channelData }: Decoded): number => channelData[0]?.length ?? 0;

/** What is lost in its middle becomes silence, so that the rest keeps its time. */
async function salvageFlac(codec: Codec, bytes: Uint8Array): Promise<Salvage> {
  const whole = await decodeQuietly(codec, bytes);
  const promised = promisedFrames(bytes);
  // A page decodes at a rate of its own.
  if (whole.sampleRate && (lengthOf(whole) + 1) / whole.sampleRate >= promised / rateOf(bytes)) return whole;
  const runs: (Decoded & { first: number })[] = [];
  for (const { first, file } of unharmedRuns(bytes)) runs.push({ ...(await decodeQuietly(codec, file)), first });
  if (runs.some(({ sampleRate }) => sampleRate && sampleRate !== rateOf(bytes)))
    return { ...whole, harm: "part of it is missing" };
  const heard = runs.filter(lengthOf);
  if (!heard.length) return whole;
  const end = Math.max(...heard.map((run) => run.first + lengthOf(run)));
  const channelData = heard[0].channelData.map((_, side) => {
    const channel = new Float32Array(end);
    for (const run of heard) channel.set(run.channelData[side], run.first);
    return channel;
  });
  const lost = heard.reduce((left, run) => left - lengthOf(run), promised);
  const harm = `${secondsOf(lost, heard[0])} of its ${secondsOf(promised, heard[0])} is missing`;
  return { channelData, sampleRate: heard[0].sampleRate, harm };
}

/** Its last page says that it is the last, and how many samples there are in all. */
function harmToOgg(bytes: Uint8Array, decoded: Decoded): string | undefined {
  for (let at = bytes.length - OGG.header; at >= Math.max(0, bytes.length - OGG.longestPage); at--) {
    if (bytes[at] !== 0x4f || textOf(bytes.subarray(at, at + 4)) !== "OggS" || !(bytes[at + 5] & OGG.isLast)) continue;
    const lost = Number(viewOf(bytes).getBigInt64(at + 6, true)) - lengthOf(decoded);
    return lost > LEAD_IN * decoded.sampleRate ? `${secondsOf(lost, decoded)} of it is missing` : undefined;
  }
  return `all after ${secondsOf(lengthOf(decoded), decoded)} is missing`;
}

export async function salvage(codec: Codec, bytes: Uint8Array): Promise<Salvage> {
  if (isFlac(bytes)) return salvageFlac(codec, withoutTag(bytes));
  const decoded = await decodeQuietly(codec, bytes);
  const harm = textOf(bytes.subarray(0, 4)) === "OggS" ? harmToOgg(bytes, decoded) : undefined;
  return { ...decoded, harm: harm ?? (decoded.complaints ? "part of it is missing" : undefined) };
}
