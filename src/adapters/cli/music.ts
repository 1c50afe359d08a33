/** The file that `render` plays: MIDI or a score. */
import { LARGEST_MIDI_FILE, readMidi } from "../../music/midi/file.ts";
import type { Sequence } from "../../music/midi/sequence.ts";
import { LARGEST_SCORE } from "../../music/notation/limits.ts";
import { naming, readInput } from "./files.ts";

const MIDI_NAME = /\.(midi?|kar|rmi|smf)$/i;
const SCORE_NAME = /\.(mxl|xml|musicxml)$/i;

/** Its first bytes decide, and where they could be either, its name. A score is an archive, or starts with "<" in some encoding. */
function isScore(file: Uint8Array, path: string): boolean {
  const start = String.fromCharCode(...file.subarray(0, 1024).filter((byte) => byte > 0x20 && byte < 0x7f));
  if (/^(MThd|RIFF)/.test(start)) return false;
  return SCORE_NAME.test(path) || start.includes("score-") || (/^(PK|<)/.test(start) && !MIDI_NAME.test(path));
}

/** The reader of scores is loaded only for one. */
export async function readMusic(path: string, output: string | undefined): Promise<Sequence> {
  const file = await readInput(path, output, MIDI_NAME.test(path) ? LARGEST_MIDI_FILE : LARGEST_SCORE);
  const read = isScore(file, path) ? (await import("../../music/notation/musicxml.ts")).readMusicXml : readMidi;
  return naming(path, () => read(file));
}
