/** Reads the text format of Openwind. docs/bores.md describes it. */
import { quote } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";
import { readText, type TextFile } from "../errors/text.ts";
import { checkBore } from "./checks.ts";
import { type BoreFingering, type BoreGeometry, type BorePiece, type BoreSide, SHAPES } from "./geometry.ts";
import { metresIn, numberIn, type Options, type Part, refuseRow, type Row, rowsOf } from "./rows.ts";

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
  length: /^(length|chimney|l)$/,
  reconnection: /^reconnection$/,
  type: /^(type|shape)$/,
};
const MARKS: readonly (readonly [RegExp, number])[] = [
  [/^(o|open|○)$/i, 0],
  [/^(x|c|closed|●)$/i, 1],
];
/** The most rows of titles and column names above the first numbers. */
const MOST_HEADINGS = 6;

function number(row: Row, cell: string | undefined, what: string): number {
  const value = numberIn(cell ?? "");
  return Number.isFinite(value)
    ? value
    : refuseRow(row, cell === undefined ? `${what} is missing` : `${what} must be a number, not ${quote(cell)}`);
}

/** Rounds off what the change of unit adds, so that a bore is the same in any. */
const scaled = (value: number, factor: number): number => Number((value * factor).toPrecision(12));

/** What a spreadsheet's column names, such as "x (mm)" and "Diameter [mm]", say: the metres in each column's numbers. */
function scalesOf(heading: Row | undefined, { metres, diameters }: Options): [along: number, across: number] {
  const words = heading?.cells.flatMap((cell) => cell.split(/[^\p{L}]+/u)) ?? [];
  const units = words.flatMap((word) =>
    /^in$/i.test(word) && !heading?.cells.some((cell) => /[([]in[)\]]/i.test(cell)) ? [] : (metresIn(word) ?? []),
  );
  const halved = diameters ?? words.some((word) => /^(d|dia|ø|diam\p{L}*|durchmesser)$/iu.test(word));
  return [metres ?? units[0] ?? 1, (metres ?? units.at(-1) ?? 1) / (halved ? 2 : 1)];
}

function piecesOf(lines: readonly Line[]): Placed<BorePiece> {
  const first = lines.findIndex(({ cells }) => Number.isFinite(numberIn(cells[0])));
  if (first < 0 || first > MOST_HEADINGS) {
    if (lines.length) refuseRow(lines[0], `expected a position and a radius, not ${quote(lines[0].cells.join(" "))}`);
    throw new WindwireError("bad-file", "it has no main bore: give rows of a position and a radius");
  }
  // A first row that has numbers in it is a point that was mistyped, and no heading.
  const heading = lines[first - 1];
  if (heading?.cells.slice(1).every((cell) => Number.isFinite(numberIn(cell))) && /\d/.test(heading.cells[0]))
    number(heading, heading.cells[0], "a position");
  const [along, across] = scalesOf(heading, lines[first].options);
  const pieces: [BorePiece, Row][] = [];
  let last: readonly [position: number, radius: number] | undefined;
  for (const row of lines.slice(first)) {
    const { cells } = row;
    const [position, radius] = (
      [
        ["a position", along],
        ["a radius", across],
      ] as const
    ).map(
      ([what, factor]) =>
        (cell: string) =>
          scaled(number(row, cell, what), factor),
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
    const radius = own.includes("diameter") ? length("diameter", 0.5) : length("radius", diameters ? 0.5 : 1);
    const side = {
      label: cell("label") ?? `hole${index + 1}`,
      position: length("position"),
      radius,
      length: length("length"),
    };
    return [isValve ? { ...side, reconnection: length("reconnection") } : side, row];
  });
}

function fingeringsIn([head, ...lines]: readonly Line[], sides: readonly BoreSide[]): Placed<BoreFingering> {
  if (!head) return [];
  if (!/^label$/i.test(head.cells[0]))
    refuseRow(head, `the chart must start with "label" and the fingerings' names, not ${quote(head.cells[0])}`);
  const names = head.cells.slice(1);
  const labels = sides.map(({ label }) => label);
  const marks = new Map<number, number[]>();
  for (const row of lines) {
    const [label, ...cells] = row.cells;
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
  return names.map((name, column) => [{ name, closed: sides.map((_, side) => marks.get(side)?.[column] ?? 0) }, head]);
}

/** Where a file has no titles, the column names tell which part begins. */
function partBegunBy({ cells }: Row): Part | undefined {
  const columns = cells.map(columnOf);
  if (
    columns.includes("position") &&
    columns.includes("length") &&
    (columns.includes("radius") || columns.includes("diameter"))
  )
    return "sides";
  return /^label$/i.test(cells[0]) ? "chart" : undefined;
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
