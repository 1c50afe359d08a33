/** What a file is, by its first bytes where they say so, and else by its name. */

export type FileKind = "midi" | "score" | "recording" | "scale" | "keymap" | "json" | "bore" | "code";

const ENDINGS: Readonly<Record<FileKind, readonly string[]>> = {
  midi: ["mid", "midi", "kar", "rmi"],
  score: ["musicxml", "mxl", "xml"],
  recording: ["wav", "flac", "aif", "aiff", "aifc", "mp3", "ogg", "oga", "opus"],
  scale: ["scl"],
  keymap: ["kbm"],
  json: ["json"],
  bore: ["ow", "txt", "csv", "tsv"],
  code: ["ts"],
};
const BEGINNINGS: readonly (readonly [RegExp, FileKind | undefined])[] = [
  [/^(MThd|RIFF....RMID)/s, "midi"],
  [/^[^{]{0,1000}<score-(part|time)wise/, "score"],
  [/^(RIFF....WAVE|RF64|fLaC|OggS|FORM....AIF)/s, "recording"],
  [/^(%PDF|.PNG|GIF8|\u00ff\u00d8\u00ff|RIFF....WEBP)/s, undefined],
];
/** In MB. */
export const LARGEST: Readonly<Partial<Record<FileKind, number>>> = { score: 100, recording: 100, json: 400 };
export const USUAL_LARGEST = 8;

export const WHAT_OPENS =
  "MIDI files, MusicXML scores, recordings of a note, Scala scales and keyboard maps, bores, code, and its own presets, racks, patches and libraries";

export function accepted(...kinds: FileKind[]): string {
  const endings = (kinds.length ? kinds.map((kind) => ENDINGS[kind]) : Object.values(ENDINGS)).flat();
  return endings.map((ending) => `.${ending}`).join();
}

/** A bore has rows of numbers, or headings between stars, and other text has neither. */
function mayBeBore(text: string): boolean {
  return /^[\s"]*(\*{3}|!\s*\w+\s*=|label\b|[-+.,\d]+[\s"]*(mm|cm|m|in)?["\s,;]+[-+.,\d]+)/im.test(
    text.replaceAll("\0", ""),
  );
}

export async function kindOf(file: File): Promise<FileKind | undefined> {
  const start = String.fromCharCode(...new Uint8Array(await file.slice(0, 16384).arrayBuffer()));
  const told = BEGINNINGS.find(([pattern]) => pattern.test(start));
  if (told) return told[1];
  const ending = file.name.split(".").at(-1)?.toLowerCase() ?? "";
  const kind = (Object.keys(ENDINGS) as FileKind[]).find((each) => ENDINGS[each].includes(ending));
  return kind === "bore" && ending !== "ow" && !mayBeBore(start) ? undefined : kind;
}
