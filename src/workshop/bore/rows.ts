/** Splits the text of a bore into rows of cells, however it was typed or exported. */
import { quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";

export type Part = "main" | "sides" | "chart";

export interface Row {
  /** For errors, such as "line 7". */
  readonly place: string;
  readonly cells: readonly string[];
  /** The cells as a spreadsheet has them: empty ones count, and one may hold several words. */
  readonly fields: readonly string[];
  /** For errors: the field that each cell came from, if they were picked out. */
  readonly columns?: readonly number[];
  /** The part under whose title it stands, if it does. */
  readonly part?: Part;
}

/** What a file's "!" lines say. */
export interface Options {
  metres?: number;
  diameters?: boolean;
}

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(mm|millimet(er|re)s?)$/i, 1e-3],
  [/^(cm|centimet(er|re)s?)$/i, 1e-2],
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(in|inch|inches)$/i, 0.0254],
];
const TITLES: readonly (readonly [RegExp, Part])[] = [
  [/bore/i, "main"],
  [/side|hole|valve/i, "sides"],
  [/finger|chart/i, "chart"],
];
/** What a spreadsheet writes in a cell whose formula failed. It starts no comment. */
const FAILED = String.raw`(?:N/[AD]|NV|DIV/0!|(?:VALUE|REF|NUM|NULL|SPILL|CALC|WERT|BEZUG|ZAHL|VALEUR)!|(?:NAME|NOM)\?)(?:$|[\s;,"])`;
const COMMENT = new RegExp(String.raw`(^|(?<=[\s";,\d]))#(?!${FAILED}).*`, "s");
const DECIMAL_COMMA = /^[+-]?\d+,\d+(e[+-]?\d+)?$/i;

export function refuseRow({ place }: Pick<Row, "place">, cause: string): never {
  throw new WindwireError("bad-file", `${place}: ${cause}`);
}

/** The metres in a unit, if that is one. */
export function metresIn(unit: string): number | undefined {
  return UNITS.find(([pattern]) => pattern.test(unit))?.[1];
}

/** An optimiser's marks, as in 3<~4.2<5 or ~0.3%, are left out. NaN if it is no number. */
export function numberIn(cell: string): number {
  const plain = cell
    .replace(/^[^~]*~([^%<]*)%?/, "$1")
    .replace(/<.*/, "")
    .replace("\u2212", "-");
  const dotted = DECIMAL_COMMA.test(plain) ? plain.replace(",", ".") : plain;
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(dotted) ? Number(dotted) : NaN;
}

/** A comma parts cells, unless something else does and it stands between digits. */
function isPartedByCommas(line: string): boolean {
  const words = line.split(/[\s;]+/).filter(Boolean);
  return (
    !line.includes(";") && !(words.length > 1 && words.every((word) => !word.includes(",") || DECIMAL_COMMA.test(word)))
  );
}

function fieldsOf(line: string): string[] {
  const unquoted = line.replaceAll(/"[^"]*"/g, "_");
  const mark = ["\t", ";", ","].find((each) => unquoted.includes(each) && (each !== "," || isPartedByCommas(unquoted)));
  // Where only spaces part them, a unit belongs to the name before it.
  if (!mark)
    return line
      .replaceAll('"', "")
      .trim()
      .split(/\s+(?![\s([]|(?:in|[mc]?m)\b)/i);
  const fields = [""];
  let isQuoted = false;
  for (const letter of line) {
    if (letter === '"') isQuoted = !isQuoted;
    else if (letter === mark && !isQuoted) fields.push("");
    else fields[fields.length - 1] += letter;
  }
  return fields.map((field) => field.trim());
}

function cellsOf(line: string): string[] {
  const cells = line.match(isPartedByCommas(line) ? /"[^"]*"|[^\s;,"]+/g : /"[^"]*"|[^\s;"]+/g) ?? [];
  return cells.flatMap((cell) => cell.replaceAll('"', "").trim().split(/\s+/)).filter(Boolean);
}

function setOption(options: Options, place: string, line: string): void {
  const [, name = "", value = ""] = /^!\s*(\w+)\s*[=:]\s*['"]?(.*?)[\s'";,]*$/.exec(line) ?? [];
  if (/^units?$/i.test(name)) {
    options.metres = metresIn(value) ?? refuseRow({ place }, `the unit must be mm, cm, m or in, not ${quote(value)}`);
  } else if (/^diameters?$/i.test(name)) {
    if (!/^(true|false|yes|no|1|0)$/i.test(value))
      refuseRow({ place }, `diameter must be True or False, not ${quote(value)}`);
    options.diameters = /^[ty1]/i.test(value);
  } else if (!/^version$/i.test(name)) {
    refuseRow({ place }, `expected "! unit = mm" or "! diameter = True", not ${quote(line)}`);
  }
}

const DOS_END_OF_FILE = "\x1A";

/** `file` goes before each line's number, where there are several. */
export function rowsOf(text: string, file: string): { rows: Row[]; options: Options } {
  const [rows, options]: [Row[], Options] = [[], {}];
  let part: Part | undefined;
  text.split(/\r\n|[\n\r\u2028]/).forEach((written, index) => {
    const place = `${file}line ${index + 1}`;
    const line = written
      .replaceAll(/[\uFEFF\u200B]/g, "")
      .replaceAll(DOS_END_OF_FILE, "")
      .replace(COMMENT, "");
    const bare = line.trim().replace(/^"/, "");
    if (bare.startsWith("!")) return setOption(options, place, bare);
    if (bare.startsWith("*")) {
      part =
        TITLES.find(([pattern]) => pattern.test(line))?.[1] ??
        (/[a-z]/i.test(line)
          ? refuseRow({ place }, `the parts are Main Bore, Side Components and Fingering Chart, not ${quote(bare)}`)
          : part);
      return;
    }
    const cells = cellsOf(line);
    if (cells.length && !/^sep=.?$/i.test(bare)) rows.push({ place, cells, fields: fieldsOf(line), part });
  });
  return { rows, options };
}
