/** Reads the text format of Openwind. docs/bores.md describes it. */
import { quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { readText, type TextFile } from "../../base/text.ts";
import { checkBore } from "./checks.ts";
import { type BoreFingering, type BoreGeometry, type BorePiece, type BoreSide, SHAPES } from "./geometry.ts";
import { numberIn, type Options, type Part, refuseRow, type Row, rowsOf } from "./rows.ts";
import { columnsOf, MOST_HEADINGS, scalesOf, type Sheet, sheetOf } from "./sheet.ts";

/** A row, with the options of the file that it is in. */
type Line = Row & { readonly options: Options };
type Placed<Item> = readonly (readonly [Item, Row])[];

const STRAIGHT = ["linear", "cylinder", "conical"];
const COLUMNS = {
  label: /^(label|name)$/,
  variety: /^variety$/,
  position: /^(position|location|x)$/,
  radius: /^(radius|r)$/,
  diameter: /^(diameter|d)$/,
  radius_out: /^(radius|r)_out$/,
  diameter_out: /^(diameter|d)_out$/,
  length: /^(length|chimney|l)$/,
  reconnection: /^reconnection$/,
  type: /^(type|shape)$/,
};
const MARKS: readonly (readonly [RegExp, number])[] = [
  [/^(o|open|○)$/i, 0],
  [/^(x|c|closed|●)$/i, 1],
];

function number(row: Pick<Row, "place">, cell: string | undefined, what: string): number {
  const value = numberIn(cell ?? "");
  return Number.isFinite(value)
    ? value
    : refuseRow(row, cell ? `${what} must be a number, not ${quote(cell)}` : `${what} is missing`);
}

/** Rounds off what the change of unit adds, so that a bore is the same in any. */
const scaled = (value: number, factor: number): number => Number((value * factor).toPrecision(12));

/** The rows of a main bore whose heading, if it has one, does not say which column is which. */
function plainRows(lines: readonly Line[]): Sheet<Line> {
  const first = lines.findIndex(({ cells }) => Number.isFinite(numberIn(cells[0])));
  if (first < 0 || first > MOST_HEADINGS) {
    if (lines.length) refuseRow(lines[0], `expected a position and a radius, not ${quote(lines[0].cells.join(" "))}`);
    return { names: [], points: [] };
  }
  // A row that has the shape of the next, and numbers after its first cell, is a point that was mistyped.
  const [heading, { cells }] = [lines[first - 1], lines[first]];
  const isPoint = heading?.fields.length === cells.length && Number.isFinite(numberIn(heading.fields[1] ?? ""));
  const isTitle = first === 1 && /^\p{L}+$/u.test(heading.cells[0]) && /^\d+$/.test(heading.cells[1]);
  if (isPoint && !isTitle) number(heading, heading.fields[0], "a position");
  return { names: heading?.fields ?? [], points: lines.slice(first) };
}

function piecesOf(lines: readonly Line[]): Placed<BorePiece> {
  const { names, points } = sheetOf(lines) ?? plainRows(lines);
  if (!points.length) throw new WindwireError("bad-file", "it has no main bore: give rows of a position and a radius");
  const [along, across] = scalesOf(names, points[0].options);
  const pieces: [BorePiece, Row][] = [];
  let last: readonly [position: number, radius: number] | undefined;
  for (const row of points) {
    const { cells } = row;
    const [position, radius] = (
      [
        ["a position", along],
        ["a radius", across],
      ] as const
    ).map(
      ([what, factor], i) =>
        (cell: string) =>
          scaled(
            number(row.columns ? { place: `${row.place}, column ${row.columns[i] + 1}` } : row, cell, what),
            factor,
          ),
    );
    if (cells.length === 2) {
      const [to, toRadius] = [position(cells[0]), radius(cells[1])];
      if (last && to !== last[0])
        pieces.push([{ from: last[0], to, fromRadius: last[1], toRadius, shape: "cone", values: [] }, row]);
      last = [to, toRadius];
      continue;
    }
    if (cells.length < 5) refuseRow(row, `expected "x r" or "x0 x1 r0 r1 shape", not ${quote(cells.join(" "))}`);
    const [named, given] = [cells[4].toLowerCase(), cells.slice(5)];
    const shape = STRAIGHT.includes(named)
      ? "cone"
      : (SHAPES.find((each) => each === named) ??
        refuseRow(row, `the shape must be one of ${SHAPES.join(", ")}, not ${quote(cells[4])}`));
    const values = given.map((cell, i) =>
      shape === "bessel"
        ? number(row, cell, "the flare")
        : shape === "spline" && i >= given.length / 2
          ? radius(cell)
          : position(cell),
    );
    last = [position(cells[1]), radius(cells[3])];
    pieces.push([
      { from: position(cells[0]), to: last[0], fromRadius: radius(cells[2]), toRadius: last[1], shape, values },
      row,
    ]);
  }
  return pieces;
}

/** In Openwind's files a # would start a comment. */
const withSharps = (name: string): string => name.replaceAll("_sharp", "#");

function columnOf(cell: string): keyof typeof COLUMNS | undefined {
  return (Object.keys(COLUMNS) as (keyof typeof COLUMNS)[]).find((name) => COLUMNS[name].test(cell.toLowerCase()));
}

function sidesOf([head, ...lines]: readonly Line[]): Placed<BoreSide> {
  const columns = head?.cells.map(
    (cell) =>
      columnOf(cell) ??
      refuseRow(head, `the columns of side components are ${Object.keys(COLUMNS).join(", ")}, not ${quote(cell)}`),
  );
  return lines.map((row, index) => {
    const { metres = 1, diameters = false } = row.options;
    const kind =
      row.cells.find(
        (_, i) => columns[i] === "variety" || (/^(hole|valve)$/i.test(row.cells[i]) && columns[i] !== "label"),
      ) ?? "hole";
    if (!/^(hole|valve)$/i.test(kind)) refuseRow(row, `the variety must be hole or valve, not ${quote(kind)}`);
    const isValve = /^v/i.test(kind);
    // A hole may leave its reconnection out, wherever that column is.
    const own =
      !isValve && row.cells.length < columns.length ? columns.filter((name) => name !== "reconnection") : columns;
    if (row.cells.length > own.length) refuseRow(row, `it has ${row.cells.length} cells under ${own.length} columns`);
    const cell = (name: keyof typeof COLUMNS): string | undefined => row.cells[own.indexOf(name)];
    const length = (name: keyof typeof COLUMNS, factor = 1): number =>
      scaled(number(row, cell(name), `the ${name}`), metres * factor);
    const radiusAt = (end: "" | "_out"): number =>
      own.includes(`diameter${end}`) ? length(`diameter${end}`, 0.5) : length(`radius${end}`, diameters ? 0.5 : 1);
    const isConical = (cell("radius_out") ?? cell("diameter_out") ?? "/") !== "/";
    const side = {
      label: withSharps(cell("label") ?? `hole${index + 1}`),
      position: length("position"),
      radius: radiusAt(""),
      ...(isConical && { outerRadius: radiusAt("_out") }),
      length: length("length"),
    };
    return [isValve ? { ...side, reconnection: length("reconnection") } : side, row];
  });
}

function fingeringsIn([head, ...lines]: readonly Line[], sides: readonly BoreSide[]): Placed<BoreFingering> {
  if (!head) return [];
  if (!/^label$/i.test(head.cells[0]))
    refuseRow(head, `the chart must start with "label" and the fingerings' names, not ${quote(head.cells[0])}`);
  const names = head.cells.slice(1).map(withSharps);
  // The two ends may have rows too. What closes the entrance is the exciter's business.
  const labels = [...sides.map(({ label }) => label), "bell", "entrance"];
  const marks = new Map<number, number[]>();
  for (const row of lines) {
    const [label, cells] = [withSharps(row.cells[0]), row.cells.slice(1)];
    const side = labels.includes(label)
      ? labels.indexOf(label)
      : labels.findIndex((each) => each.toLowerCase() === label.toLowerCase());
    if (side < 0) refuseRow(row, `no hole or valve has the label ${quote(label)}`);
    if (marks.has(side)) refuseRow(row, `${quote(label)} is in the chart twice`);
    if (cells.length !== names.length) refuseRow(row, `it has ${cells.length} marks for ${names.length} fingerings`);
    marks.set(
      side,
      cells.map((cell) => {
        const part = MARKS.find(([pattern]) => pattern.test(cell))?.[1] ?? numberIn(cell);
        return part >= 0 && part <= 1
          ? part
          : refuseRow(row, `a mark is o, x or a number from 0 to 1, not ${quote(cell)}`);
      }),
    );
  }
  return names.map((name, column) => {
    const markOf = (side: number): number => marks.get(side)?.[column] ?? 0;
    const bell = markOf(sides.length);
    return [{ name, closed: sides.map((_, side) => markOf(side)), ...(bell > 0 && { bell }) }, head];
  });
}

/** Where a file has no titles, the column names tell which part begins. */
function partBegunBy(row: Row): Part | undefined {
  const columns = row.cells.map(columnOf);
  if (
    columns.includes("position") &&
    columns.includes("length") &&
    (columns.includes("radius") || columns.includes("diameter"))
  )
    return "sides";
  return /^label$/i.test(row.cells[0]) && !(columns.includes("position") && columnsOf(row)) ? "chart" : undefined;
}

/**
 * Reads a bore from one file, or from its main bore, side components and fingering chart in any order.
 *
 * @example
 * const bore = readBore("! unit = mm\n0 7.5\n400 7.5");
 */
export function readBore(
  file: TextFile | readonly TextFile[],
  ...more: readonly (TextFile | undefined)[]
): BoreGeometry {
  const files = [...(Array.isArray(file) ? file : [file]), ...more.filter((each) => each !== undefined)] as TextFile[];
  const parts: Record<Part, Line[]> = { main: [], sides: [], chart: [] };
  files.forEach((each, index) => {
    const { rows, options } = rowsOf(readText("the bore", each), files.length > 1 ? `file ${index + 1}, ` : "");
    let untitled: Part = "main";
    for (const row of rows) {
      untitled = partBegunBy(row) ?? untitled;
      parts[row.part ?? untitled].push({ ...row, options });
    }
  });
  const [pieces, sides] = [piecesOf(parts.main), sidesOf(parts.sides)];
  const items = <Item>(placed: Placed<Item>): Item[] => placed.map(([item]) => item);
  const placed = { pieces, sides, fingerings: fingeringsIn(parts.chart, items(sides)) };
  try {
    return checkBore(
      { pieces: items(pieces), sides: items(sides), fingerings: items(placed.fingerings) },
      (list, index) => placed[list][index][1].place,
    );
  } catch (cause) {
    throw cause instanceof WindwireError && cause.code !== "too-large"
      ? new WindwireError("bad-file", cause.message)
      : cause;
  }
}
