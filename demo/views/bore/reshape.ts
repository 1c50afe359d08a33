/** What a drag does to a bore. All is in metres. */
import type { BoreGeometry } from "windwire";

const MOST_KNOTS = 24;
/** Dragged values are kept to this, so that the file has round numbers. */
const FINEST = 1e-5;

const rounded = (metres: number): number => Number((Math.round(metres / FINEST) * FINEST).toFixed(6));

/** Where the wall can be held: at the end of each piece, or of every few. */
export function knotsOf({ pieces }: BoreGeometry): (readonly [position: number, radius: number])[] {
  const stride = Math.ceil(pieces.length / MOST_KNOTS);
  const ends = pieces.filter((_, i) => (pieces.length - 1 - i) % stride === 0);
  return [[pieces[0].from, pieces[0].fromRadius], ...ends.map(({ to, toRadius }) => [to, toRadius] as const)];
}

/** The wall follows a knot, less and less as far as the knots beside it. The mouth stays where it is. */
export function withKnot(bore: BoreGeometry, index: number, position: number, radius: number): BoreGeometry {
  const knots = knotsOf(bore);
  const [[at, was], [before] = [-Infinity], [after] = [Infinity]] = [knots[index], knots[index - 1], knots[index + 1]];
  const pull = (x: number): number =>
    x === at ? 1 : Math.max(0, x < at ? (x - before) / (at - before) : (after - x) / (after - at)) || 0;
  const along = (x: number): number => (pull(x) && index ? rounded(x + pull(x) * (position - at)) : x);
  const across = (r: number, x: number): number => (pull(x) ? rounded(r * (radius / was) ** pull(x)) : r);
  const pieces = bore.pieces.map(({ from, to, fromRadius, toRadius, shape, values }) => ({
    from: along(from),
    to: along(to),
    fromRadius: across(fromRadius, from),
    toRadius: across(toRadius, to),
    shape,
    values:
      shape === "spline"
        ? values.map((value, i) =>
            i < values.length / 2 ? along(value) : across(value, values[i - values.length / 2]),
          )
        : values,
  }));
  return { ...bore, pieces };
}

/** `size` is a hole's radius, or the length of a valve's pipe. */
export function withSide(bore: BoreGeometry, index: number, position: number, size: number): BoreGeometry {
  const side = bore.sides[index];
  const changed =
    side.reconnection === undefined
      ? { radius: rounded(size) }
      : { length: rounded(size), reconnection: rounded(side.reconnection + position - side.position) };
  return { ...bore, sides: bore.sides.with(index, { ...side, position: rounded(position), ...changed }) };
}
