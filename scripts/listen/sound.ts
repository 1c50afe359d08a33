/** Plays an example as the lab would, into the one format that every browser plays. */
import { createMp3Encoder } from "wasm-media-encoders";
import { type Instrument, renderMidi, type Rendering } from "windwire/core";
import { readMusicXml } from "windwire/notation";
import { musicXmlOf, type Shorthand } from "../../demo/music/shorthand.ts";
import type { Family } from "./examples.ts";

/** On LAME's scale from 0, the best, to 9: about 170 kbit/s. */
const QUALITY = 3;
/** An MP3's peaks come out a little higher than they went in. */
const HEADROOM = 0.85;
const OCTAVES = [-3, -2, -1, 0, 1, 2, 3];

const sequenceOf = (score: Shorthand): ReturnType<typeof readMusicXml> => readMusicXml(musicXmlOf(score));

/** The tune in the octave that is nearest to the middle of the instrument's range. A kit's keys are not pitches, and stay. */
export async function scoreFor(
  { id, name, range: [low, high] }: Instrument,
  { staves, ...time }: Family["tune"],
): Promise<Shorthand> {
  const moved = (octaves: number): Shorthand => ({
    ...time,
    title: name,
    parts: staves.map((music) => [
      // With a kit's name, its notes would be read as places on a drum staff.
      id === "kit" ? "Keys" : name,
      "treble",
      music.replaceAll(/(?<=\b[a-g][#b]?)\d/g, (octave) => String(Number(octave) + octaves)),
    ]),
  });
  if (id === "kit") return moved(0);
  const { messages } = await sequenceOf(moved(0));
  const keys = messages.flatMap(({ bytes: [status, key] }) => (status >> 4 === 9 ? [key] : []));
  const [least, most] = [Math.min(...keys), Math.max(...keys)];
  const offCentre = (octaves: number): number => Math.abs(least + most + 24 * octaves - low - high);
  const [best] = OCTAVES.filter((octaves) => least + 12 * octaves >= low && most + 12 * octaves <= high).toSorted(
    (a, b) => offCentre(a) - offCentre(b),
  );
  if (best === undefined) throw new Error(`${id} cannot play its example in any octave`);
  return moved(best);
}

export async function play(score: Shorthand, options?: Parameters<typeof renderMidi>[1]): Promise<Rendering> {
  return renderMidi(await sequenceOf(score), options);
}

export async function mp3Of({ channels, sampleRate }: Rendering): Promise<Uint8Array> {
  const lame = await createMp3Encoder();
  lame.configure({ channels: 2, sampleRate, vbrQuality: QUALITY });
  return Buffer.concat([
    lame.encode(channels.map((channel) => channel.map((sample) => HEADROOM * sample))).slice(),
    lame.finalize(),
  ]);
}
