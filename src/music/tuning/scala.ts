/** The scale (.scl) and keyboard map (.kbm) files of Manuel Op de Coul's Scala. */
import { quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { readText, type TextFile } from "../../base/text.ts";

const MOST_DEGREES = 10_000;

/** What a Scala `.scl` file holds. */
export interface Scale {
  /** Its line of text. */
  readonly description: string;
  /** Each degree above the first. The last is the interval at which the scale repeats. */
  readonly cents: readonly number[];
}

/** What a Scala `.kbm` file holds: which key plays which degree of a scale. */
export interface Keymap {
  /** The first key that is retuned. Those below it stay in equal temperament. */
  readonly firstKey: number;
  /** The last key that is retuned. */
  readonly lastKey: number;
  /** The key of the map's first entry. */
  readonly middleKey: number;
  /** The key whose frequency is given. */
  readonly referenceKey: number;
  /** Of the reference key, in Hz. */
  readonly frequency: number;
  /** The degrees by which each repeat of the map is higher. 0 is a whole turn of the scale. */
  readonly octaveDegree: number;
  /** The degree of each key in one repeat, or null if it is silent. If it is empty, each key is the next degree. */
  readonly degrees: readonly (number | null)[];
}

interface Line {
  readonly number: number;
  readonly text: string;
}

/** Leaves out comments, and whatever follows DOS's end-of-file mark. */
function linesOf(what: string, file: TextFile): Line[] {
  return readText(what, file)
    .split("\x1a")[0]
    .split(/\r*\n|\r/)
    .map((text, i) => ({ number: i + 1, text: text.trim() }))
    .filter(({ text }) => !text.startsWith("!"));
}

function refuse(line: Line | undefined, wanted: string): never {
  throw new WindwireError(
    "bad-file",
    line ? `line ${line.number} should be ${wanted}, not ${quote(line.text)}` : `it ends before ${wanted}`,
  );
}

/** What a line begins with, if a remark or nothing follows. A decimal comma is not taken for a remark. */
function leading(line: Line | undefined, pattern: RegExp, wanted: string): RegExpExecArray {
  return (
    new RegExp(`^${pattern.source}(?![\\d./]|,\\d|\\s*/\\s*[-\\d]|e[-+]?\\d)`, "i").exec(line?.text ?? "") ??
    refuse(line, wanted)
  );
}

function wholeOf(line: Line | undefined, what: string, min: number, max: number): number {
  const wanted = `${what}, a whole number from ${min} to ${max}`;
  const value = Number(leading(line, /[-+]?\d+/, wanted)[0]);
  return value >= min && value <= max ? value : refuse(line, wanted);
}

function centsOf(line: Line | undefined, degree: number): number {
  const wanted = `pitch ${degree}, in cents with a point (701.96) or as a ratio (3/2)`;
  const [, inCents, above, below = "1"] = leading(
    line,
    /(?:([-+]?(?:\d+\.\d*|\.\d+)(?:e[-+]?\d+)?)|\+?(\d+)(?:\s*\/\s*(\d+))?)/,
    wanted,
  );
  const cents = inCents === undefined ? 1200 * Math.log2(Number(above) / Number(below)) : Number(inCents);
  return Number.isFinite(cents) ? cents : refuse(line, wanted);
}

/**
 * Reads a .scl file.
 *
 * @example
 * const tuning = createTuning({ scale: readScale(await readFile("meantone.scl")) });
 */
export function readScale(file: TextFile): Scale {
  const lines = linesOf("the scale", file);
  const filled = lines.filter(({ text }) => text);
  const isCount = (line: Line | undefined): boolean => /^\d+(?![\d./])/.test(line?.text ?? "");
  // A blank line may be a blank title, or only stand before the title.
  const untitled =
    !lines[0]?.text &&
    isCount(filled[0]) &&
    !(isCount(filled[1]) && filled.length === Number.parseInt(filled[1].text) + 2);
  const [count, ...pitches] = filled.slice(untitled ? 0 : 1);
  const size = wholeOf(count, "the number of pitches", 1, MOST_DEGREES);
  return {
    description: untitled ? "" : filled[0].text,
    cents: Array.from({ length: size }, (_, i) => centsOf(pitches[i], i + 1)),
  };
}

/** Reads a .kbm file. */
export function readKeymap(file: TextFile): Keymap {
  const lines = linesOf("the keyboard map", file).filter(({ text }) => text);
  const size = wholeOf(lines[0], "the size of the map", 0, MOST_DEGREES);
  const [firstKey, lastKey, middleKey, referenceKey] = ["first", "last", "middle", "reference"].map((which, i) =>
    wholeOf(lines[i + 1], `the ${which} key`, i < 2 ? 0 : -256, i < 2 ? 127 : 256),
  );
  const inHertz = "the reference frequency in Hz";
  const frequency = Number(leading(lines[5], /\+?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/, inHertz)[0]);
  if (!(frequency > 0 && frequency < Infinity)) refuse(lines[5], inHertz);
  const octaveDegree = wholeOf(lines[6], "the degree of the formal octave", -MOST_DEGREES, MOST_DEGREES);
  const degrees = Array.from({ length: size }, (_, i) => {
    const line = lines[7 + i];
    return !line || /^x/i.test(line.text)
      ? null
      : wholeOf(line, `"x" or the degree of entry ${i + 1}`, -MOST_DEGREES, MOST_DEGREES);
  });
  return { firstKey, lastKey, middleKey, referenceKey, frequency, octaveDegree, degrees };
}
