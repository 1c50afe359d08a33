/** A main bore as a spreadsheet has it: titles, a row of column names, and a row for each point. */
import { metresIn, numberIn, type Options, type Row } from "./rows.ts";

/** The most rows of titles and column names above the first numbers. */
export const MOST_HEADINGS = 6;

const POSITION = /^(x|z|pos|position|posición|location|dist|distance|abstand|abscissa|abscisse)$/i;
const LENGTH = /^(l|length|depth|länge|longueur)$/i;
const RADIUS = /^(r|rad|radius|radii|rayon|radio)$/i;
const DIAMETER = /^(d|dia|ø|di[aá]m\p{L}*|durchmesser)$/iu;
/** An inner diameter, unless another column is the diameter, and this one only numbers the rows. */
const INNER = /^id$/i;
const OUTSIDE = /^(out|outer|outside|ext|external|extérieur|au(ß|ss)en)$/i;

const wordsOf = (text: string): string[] => text.split(/[^\p{L}]+/u);
const says = (text: string, word: RegExp): boolean => wordsOf(text).some((each) => word.test(each));
const hasNumbers = ({ fields }: Row): boolean => fields.some((field) => Number.isFinite(numberIn(field)));

/** The metres in each unit that is named. "in" is inches only in brackets, or at the end. */
function unitsIn(text: string): number[] {
  return wordsOf(text).flatMap((word) =>
    /^in$/i.test(word) && !/[([]in[)\]]|in$/i.test(text) ? [] : (metresIn(word) ?? []),
  );
}

/** What column names such as "x (mm)" and "Diameter [mm]" say: the metres along the bore, and of radius, in each one's numbers. */
export function scalesOf(names: readonly string[], { metres, diameters }: Options): [along: number, across: number] {
  const units = names.flatMap(unitsIn);
  const halved = diameters ?? names.slice(1).some((name) => says(name, DIAMETER) || says(name, INNER));
  return [metres ?? units[0] ?? 1, (metres ?? units.at(-1) ?? 1) / (halved ? 2 : 1)];
}

/** The columns of the position and of the radius or diameter, if a row names them. Of two columns, one name is enough. */
export function columnsOf(row: Row): [along: number, across: number] | undefined {
  const filled = [...row.fields.keys()].filter((i) => row.fields[i]);
  const named = (...words: RegExp[]): number[] =>
    words.flatMap((word) => filled.filter((i) => says(row.fields[i], word) && !says(row.fields[i], OUTSIDE)));
  const across = named(RADIUS, DIAMETER, INNER);
  const along = named(POSITION, LENGTH).filter((i) => !across.includes(i));
  // Two of each are the ends of pieces.
  if (hasNumbers(row) || (named(POSITION).length > 1 && across.length > 1)) return undefined;
  if (along.length && across.length) return [along[0], across[0]];
  if (filled.length !== 2 || along.length + across.length === 0) return undefined;
  return across[0] === filled[0] || along[0] === filled[1] ? [filled[1], filled[0]] : [filled[0], filled[1]];
}

const THOUSANDS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const WITH_UNIT = /^(.*[\d.])\s*(\p{L}+)$/u;

/**
 * A column as a spreadsheet formats it, in plain numbers. Its cells' units go into its name. A comma parts thousands if `all` the
 * cells show that a point is the decimal mark.
 */
function plainColumn(
  name: string,
  given: readonly string[],
  all: readonly string[],
): { name: string; cells: string[] } {
  const hasPoints = all.some((cell) => /\d\.\d/.test(cell));
  const parts = given.map((cell) => {
    const [, number = cell, unit = ""] = WITH_UNIT.exec(cell) ?? [];
    return metresIn(unit) ? { number, unit } : { number: cell, unit: "" };
  });
  const firstUnit = parts.find(({ unit }) => unit)?.unit ?? "";
  const [metres = metresIn(firstUnit) ?? 1] = unitsIn(name);
  const cells = parts.map(({ number, unit }) => {
    const plain = hasPoints && THOUSANDS.test(number) ? number.replaceAll(",", "") : number;
    const factor = (metresIn(unit) ?? metres) / metres;
    return factor === 1 || Number.isNaN(numberIn(plain)) ? plain : `${numberIn(plain) * factor}`;
  });
  return { name: unitsIn(name).length || !firstUnit ? name : `${name} (${firstUnit})`, cells };
}

export interface Sheet<Line> {
  /** Of the position's column and the radius's. */
  readonly names: readonly string[];
  /** Each has those two cells. */
  readonly points: readonly Line[];
}

/** Picks out the two columns, if a heading says which they are. */
export function sheetOf<Line extends Row>(lines: readonly Line[]): Sheet<Line> | undefined {
  const top = lines.slice(0, MOST_HEADINGS);
  const at = top.findLastIndex(
    (row, i) =>
      columnsOf(row) &&
      !top.slice(0, i).some((above) => above.fields.length > 1 && Number.isFinite(numberIn(above.cells[0]))),
  );
  const columns = at < 0 ? undefined : columnsOf(lines[at]);
  if (!columns) return undefined;
  const { fields: heading } = lines[at];
  const cellsOf = ({ fields }: Row): string[] => {
    // Text that is lined up by hand has any number of tabs between its cells.
    const filled = fields.filter(Boolean);
    const isRagged = fields.length !== heading.length && filled.length === heading.filter(Boolean).length;
    return columns.map((i) => (isRagged ? filled[heading.slice(0, i).filter(Boolean).length] : (fields[i] ?? "")));
  };
  const below = lines.slice(at + 1);
  const units =
    below.length && cellsOf(below[0]).every((cell) => !/\d/.test(cell) && unitsIn(cell).length)
      ? cellsOf(below[0])
      : undefined;
  const rows = below.slice(units ? 1 : 0);
  const names = columns.map((column, i) => `${heading[column]} ${units?.[i] ?? ""}`.trim());
  const read = [0, 1].map((i) =>
    plainColumn(
      names[i],
      rows.map((row) => cellsOf(row)[i]),
      rows.flatMap(cellsOf),
    ),
  );
  const points = rows.map((row, line) => ({ ...row, cells: read.map(({ cells }) => cells[line]), columns }));
  return {
    names: read.map(({ name }) => name),
    points: points.filter(({ cells }) => cells.some(Boolean)),
  };
}
