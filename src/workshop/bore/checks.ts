/** Whether air could be in a bore, and a fingering fits it. */
import { checkKeys, checkName, checkNumber, findName, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import {
  type BoreFingering,
  type BoreGeometry,
  type BorePiece,
  type BoreSide,
  fingeringsOf,
  SHAPES,
} from "./geometry.ts";
import { checkShape } from "./shapes.ts";

/** Some times what real instruments have. A contrabass tuba is 9 m long, and its bell has a radius of 0.4 m. */
const MOST = { pieces: 10_000, sides: 100, fingerings: 256, metres: 25, radius: 1 };
/** In metres: the narrowest bore, the shortest, and the gap between pieces that is taken for rounding. */
const LEAST = { radius: 1e-4, length: 0.005, gap: 2e-5 };

/** Names the row of a list in an error. */
export type Places = (list: keyof BoreGeometry, index: number) => string;

const millimetres = (metres: number): string => `${Number((1000 * metres).toPrecision(6))} mm`;

function refuse(cause: string): never {
  throw new WindwireError("bad-value", cause);
}

function checkRadius(radius: number): void {
  if (checkNumber("a radius", radius, -Infinity, Infinity) >= LEAST.radius && radius <= MOST.radius) return;
  if (radius > MOST.radius)
    refuse(
      `a radius of ${radius} m is over the limit of ${MOST.radius} m: if it was meant in millimetres, add "! unit = mm"`,
    );
  refuse(`a radius must be at least ${millimetres(LEAST.radius)}, not ${millimetres(radius)}`);
}

function checkPiece(piece: BorePiece, before: BorePiece | undefined): void {
  checkName("shape", piece.shape, SHAPES);
  const { from, to, fromRadius, toRadius } = piece;
  if (!(to > from)) refuse(`the bore must run forwards, but goes from ${millimetres(from)} to ${millimetres(to)}`);
  if (before && !(Math.abs(from - before.to) <= LEAST.gap))
    refuse(`it starts at ${millimetres(from)}, but the piece before it ends at ${millimetres(before.to)}`);
  [fromRadius, toRadius, ...checkShape(piece)].forEach(checkRadius);
}

function checkSide(side: BoreSide, index: number, { pieces, sides }: BoreGeometry): void {
  const { label, position, radius, length, reconnection } = side;
  const [start, end] = [pieces[0].from, pieces[pieces.length - 1].to];
  if (typeof label !== "string" || sides.findIndex((other) => other.label === label) < index)
    refuse(`${quote(label)} must be a label that nothing else has`);
  for (const at of [position, reconnection ?? position])
    if (!(at > start && at < end))
      refuse(
        `${quote(label)} is at ${millimetres(at)}, outside the bore, which runs from ${millimetres(start)} to ${millimetres(end)}`,
      );
  [radius, side.outerRadius ?? radius].forEach(checkRadius);
  checkNumber(`the length of ${quote(label)}`, length, 0, reconnection === undefined ? MOST.radius : MOST.metres, "m");
  if (reconnection === undefined) return;
  if (reconnection < position)
    refuse(`${quote(label)} must come back after it leaves, not at ${millimetres(reconnection)}`);
}

function checkFingering(
  { name, closed, bell = 0 }: BoreFingering,
  index: number,
  { sides, fingerings }: BoreGeometry,
): void {
  if (typeof name !== "string" || fingerings.findIndex((other) => other.name === name) < index)
    refuse(`${quote(name)} must be a name that no other fingering has`);
  checkClosed(closed, sides);
  checkNumber("the part of the bell that is closed", bell, 0, 1);
}

function checkClosed(closed: readonly number[], sides: readonly BoreSide[]): readonly number[] {
  if (closed?.length !== sides.length)
    refuse(`a fingering needs a number for each of the ${sides.length} holes and valves, not ${quote(closed)}`);
  return closed.map((part, i) => checkNumber(`the part of ${quote(sides[i].label)} that is closed`, part, 0, 1));
}

/** Returns `bore` if air could be in it. */
export function checkBore(bore: BoreGeometry, placeOf: Places = (list, index) => `${list}[${index}]`): BoreGeometry {
  const lists = ["pieces", "sides", "fingerings"] as const;
  if (!lists.every((list) => Array.isArray(bore?.[list])))
    refuse(`expected a bore, as readBore gives it, not ${quote(bore)}`);
  checkKeys("field of a bore", bore, lists);
  for (const list of lists)
    if (bore[list].length > MOST[list])
      throw new WindwireError(
        "too-large",
        `the bore has ${bore[list].length} ${list === "sides" ? "holes and valves" : list}; the limit is ${MOST[list]}`,
      );
  const { pieces, sides, fingerings } = bore;
  if (!pieces.length) refuse("a bore needs at least one piece, or two points");
  const length = pieces[pieces.length - 1].to - pieces[0].from;
  if (length > MOST.metres)
    refuse(
      `the bore is ${Number(length.toPrecision(6))} m long, and the limit is ${MOST.metres} m: if it was meant in millimetres, add "! unit = mm"`,
    );
  const each = <Row>(list: keyof BoreGeometry, rows: readonly Row[], check: (row: Row, index: number) => void): void =>
    rows.forEach((row, index) => {
      try {
        check(row, index);
      } catch (cause) {
        throw cause instanceof WindwireError
          ? new WindwireError(cause.code, `${placeOf(list, index)}: ${cause.message}`)
          : cause;
      }
    });
  if (length > 0 && length < LEAST.length)
    refuse(`the bore is only ${millimetres(length)} long: if it was meant in metres, write "! unit = m"`);
  each("pieces", pieces, (piece, i) => checkPiece(piece, pieces[i - 1]));
  each("sides", sides, (side, i) => checkSide(side, i, bore));
  each("fingerings", fingerings, (fingering, i) => checkFingering(fingering, i, bore));
  return bore;
}

/** The fingering that has a name, or that closes each side by those parts. The default is the first. */
export function fingeringFor(bore: BoreGeometry, fingering: string | readonly number[] | undefined): BoreFingering {
  if (Array.isArray(fingering)) return { name: "", closed: checkClosed(fingering, bore.sides) };
  const chart = fingeringsOf(bore);
  const names = chart.map(({ name }) => name);
  return chart[fingering === undefined ? 0 : names.indexOf(findName("fingering", fingering, names))];
}
