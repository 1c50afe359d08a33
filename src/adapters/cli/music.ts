/** The file that `render` plays: MIDI or a score. */
import { LARGEST_MIDI_FILE, readMidi } from "../../music/midi/file.ts";
import { partNames } from "../../music/midi/parts.ts";
import type { Sequence } from "../../music/midi/sequence.ts";
import { LARGEST_SCORE } from "../../music/notation/limits.ts";
import { naming, readInput } from "./files.ts";

export interface Music {
  readonly sequence: Sequence;
  /** By channel, from 0. */
  names(): ReadonlyMap<number, string>;
}

const MIDI_NAME = /\.(midi?|kar|rmi|smf)$/i;
const SCORE_NAME = /\.(mxl|xml|musicxml)$/i;

/** Its first bytes decide, and where they could be either, its name. A score is an archive, or starts with "<" in some encoding. */
function isScore(file: Uint8Array, path: string): boolean {
  const start = String.fromCharCode(...file.subarray(0, 1024).filter((byte) => byte > 0x20 && byte < 0x7f));
  if (/^(MThd|RIFF)/.test(start)) return false;
  return SCORE_NAME.test(path) || start.includes("score-") || (/^(PK|<)/.test(start) && !MIDI_NAME.test(path));
}

/** The reader of scores is loaded only for one. */
export async function readMusic(path: string, output: string | undefined): Promise<Music> {
  const file = await readInput(path, output, MIDI_NAME.test(path) ? LARGEST_MIDI_FILE : LARGEST_SCORE);
  if (!isScore(file, path)) return { sequence: await naming(path, () => readMidi(file)), names: () => partNames(file) };
  const { readMusicXml } = await import("../../music/notation/musicxml.ts");
  const sequence = await naming(path, () => readMusicXml(file));
  return { sequence, names: () => new Map(sequence.parts?.map(({ channel, name }) => [channel - 1, name])) };
}
