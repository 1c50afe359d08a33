import { checkKeys, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import type { TextFile } from "../../base/text.ts";
import type { Sequence } from "../midi/sequence.ts";
import { Notices } from "./notices.ts";
import { perform } from "./perform/perform.ts";
import { readWritten } from "./read/score.ts";
import { xmlOf } from "./read/unpack.ts";

/** How `readMusicXml` reads a score. */
export interface MusicXmlOptions {
  /** Told once of each kind of thing that is not played. The result's `notices` has the same lines. */
  readonly onNotice?: (notice: string) => void;
}

/**
 * Reads a MusicXML score, compressed or not, and works out how it is played. Whatever takes the result of `readMidi` takes this.
 *
 * @example
 * const piece = await readMusicXml(await readFile("quartet.mxl"));
 * const { channels, sampleRate } = renderMidi(piece);
 */
export async function readMusicXml(file: TextFile, options: MusicXmlOptions = {}): Promise<Sequence> {
  checkKeys("option", options, ["onNotice"]);
  const { onNotice = (): void => {} } = options;
  if (typeof onNotice !== "function")
    throw new WindwireError("bad-value", `onNotice must be a function, not ${quote(onNotice)}`);
  const notices = new Notices();
  const piece = perform(readWritten(xmlOf(file), notices), notices);
  for (const notice of notices.lines) onNotice(notice);
  return piece;
}

/**
 * The XML of a score, unpacked and decoded, for a library that engraves it.
 *
 * @example
 * await display.load(musicXmlText(bytes));
 */
export function musicXmlText(file: TextFile): string {
  return xmlOf(file).trimStart();
}
