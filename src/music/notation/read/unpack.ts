/** From a file as it was saved, compressed or not, to its XML. */
import { unzipSync } from "fflate";
import { messageOf, WindwireError } from "../../../base/error.ts";
import { checkFile, decodeText, type TextFile } from "../../../base/text.ts";
import { LARGEST_SCORE } from "../limits.ts";
import { childOf, readXml } from "./xml.ts";
import { within } from "../../../base/checks.ts";

const CONTAINER = "META-INF/container.xml";

function textOf(bytes: Uint8Array): string {
  const declaration = String.fromCharCode(...bytes.subarray(0, 200));
  return decodeText(bytes, /<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/.exec(declaration)?.[1]);
}

/** The first of an archive's files whose name is wanted. No other is unpacked. */
function entryOf(archive: Uint8Array, isWanted: (name: string) => boolean): Uint8Array | undefined {
  let isFound = false;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (isFound || !isWanted(name.replaceAll("\\", "/"))) return false;
    if (originalSize <= LARGEST_SCORE) return (isFound = true);
    throw new WindwireError("too-large", `the score has ${originalSize} bytes unpacked; the limit is ${LARGEST_SCORE}`);
  };
  try {
    return Object.values(unzipSync(archive, { filter }))[0];
  } catch (cause) {
    if (cause instanceof WindwireError) throw cause;
    throw new WindwireError("bad-file", `the compressed score is damaged or cut short: ${messageOf(cause)}`);
  }
}

function scoreIn(archive: Uint8Array): Uint8Array {
  const container = entryOf(archive, (name) => name === CONTAINER);
  const root = container && within(CONTAINER, () => readXml(textOf(container)));
  const path = childOf(childOf(root, "rootfiles"), "rootfile")?.attributes["full-path"];
  if (path?.endsWith(".mscx"))
    throw new WindwireError("bad-file", "this is MuseScore's own format: export it as MusicXML");
  const score =
    entryOf(archive, (name) => name === path) ??
    entryOf(archive, (name) => /\.(music)?xml$/i.test(name) && !/(^|\/)(META-INF|__MACOSX)\//.test(name));
  if (!score) throw new WindwireError("bad-file", "the archive holds no MusicXML file");
  return score;
}

export function xmlOf(file: TextFile): string {
  const checked = checkFile("a MusicXML score", file, LARGEST_SCORE);
  const isZip = checked[0] === 0x50 && checked[1] === 0x4b;
  const text = typeof checked === "string" ? checked : textOf(isZip ? scoreIn(checked) : checked);
  if (/^[\s\uFEFF]*</.test(text)) return text;
  const found = text.startsWith("MThd") ? "a MIDI file, which readMidi reads" : text.trim() ? "not XML" : "empty";
  throw new WindwireError("bad-file", `expected a MusicXML score, but the file is ${found}`);
}
