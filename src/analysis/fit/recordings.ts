/** Recordings as they are given, checked and made mono. */
import { checkNumber, quote, within } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { ByteReader } from "../../base/sound-files/bytes.ts";
import { readSound } from "../../base/sound-files/sound.ts";
import { SAMPLE_RATES } from "../../model/stage.ts";
import { monoOf, refuse, type Sound } from "./take.ts";

/** A sound file's bytes, or its samples. A `name` is for errors. */
export type Recording =
  | Uint8Array
  | ArrayBuffer
  | { readonly name?: string; readonly bytes: Uint8Array | ArrayBuffer }
  | { readonly name?: string; readonly channels: readonly Float32Array[]; readonly sampleRate: number };

export const LONGEST_SECONDS = 60;
/** In bytes: a minute of stereo floats at 192 kHz is a little less. */
export const LARGEST_RECORDING = 100 * 2 ** 20;

function checkLength(frames: number, sampleRate: number): void {
  checkNumber("the sample rate", sampleRate, ...SAMPLE_RATES, "Hz");
  if (frames > LONGEST_SECONDS * sampleRate)
    throw new WindwireError("too-large", `it lasts over the limit of ${LONGEST_SECONDS} s: cut out one note`);
}

async function decoded(bytes: Uint8Array): Promise<{ channels: Float32Array[]; sampleRate: number }> {
  if (bytes.length > LARGEST_RECORDING)
    throw new WindwireError("too-large", `it is over the limit of ${LARGEST_RECORDING} bytes: cut out one note`);
  const { sampleRate, channels, stretches } = await readSound(ByteReader.of(bytes), () => undefined);
  const [pieces, starts]: [Float32Array[][], number[]] = [[], [0]];
  for await (const stretch of stretches) {
    pieces.push(stretch.map((side) => side.slice()));
    starts.push(starts[starts.length - 1] + stretch[0].length);
    checkLength(starts[starts.length - 1], sampleRate);
  }
  const sides = Array.from({ length: channels }, () => new Float32Array(starts[starts.length - 1]));
  pieces.forEach((piece, i) => sides.forEach((side, channel) => side.set(piece[channel], starts[i])));
  return { channels: sides, sampleRate };
}

/** Decodes a recording, if it is a file. `index` is its place among those that were given. */
export async function samplesOf(
  recording: Recording,
  index: number,
): Promise<{ name: string; channels: readonly Float32Array[]; sampleRate: number }> {
  const given = ArrayBuffer.isView(recording) || recording instanceof ArrayBuffer ? { bytes: recording } : recording;
  const name = (given as { name?: string })?.name ?? `recording ${index + 1}`;
  if (!given || typeof given !== "object" || !("bytes" in given || "channels" in given))
    refuse(`expected a sound file's bytes, or { channels, sampleRate }, not ${quote(given)}`);
  const { channels, sampleRate } =
    "channels" in given
      ? given
      : await decoded(new Uint8Array(given.bytes)).catch((cause) =>
          within(name, () => {
            throw cause;
          }),
        );
  return { name, channels, sampleRate };
}

export async function soundOf(recording: Recording, index: number): Promise<Sound & { name: string }> {
  const { name, channels, sampleRate } = await samplesOf(recording, index);
  return within(name, () => {
    if (
      !Array.isArray(channels) ||
      !channels.length ||
      !channels.every((side) => side instanceof Float32Array && side.length === channels[0].length)
    )
      refuse("channels must be a list of Float32Arrays of one length");
    checkLength(channels[0].length, sampleRate);
    return { name, samples: monoOf(channels, sampleRate), sampleRate };
  });
}
