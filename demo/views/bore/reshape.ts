/** What the hand does to a bore. All is in metres. */
import { type BoreGeometry, type BorePiece, profileOf } from "windwire";

const MOST_KNOTS = 24;
/** Of a new hole. */
const CHIMNEY = 0.004;
const NARROWEST = 0.0005;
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

/** A hole stops at the width of its pipe, and at the holes beside it. */
function movedHole(
  bore: BoreGeometry,
  hole: BoreGeometry["sides"][number],
  wanted: number,
  size: number,
): { position: number; radius: number } {
  const others = bore.sides.filter((side) => side !== hole && side.reconnection === undefined);
  // Holes that overlap already lie at different places round the pipe.
  const apart = others.filter(
    ({ position, radius }) => Math.abs(position - hole.position) >= radius + hole.radius - FINEST,
  );
  const edges = apart.map(({ position, radius }) => position + (position < hole.position ? radius : -radius));
  const from = Math.max(bore.pieces[0].from, ...edges.filter((edge) => edge < hole.position));
  const to = Math.min(bore.pieces[bore.pieces.length - 1].to, ...edges.filter((edge) => edge > hole.position));
  const position = Math.min(to - hole.radius, Math.max(from + hole.radius, wanted));
  const widest = Math.min(radiusAt(bore, position), position - from, to - position);
  return { position: rounded(position), radius: rounded(Math.max(NARROWEST, Math.min(widest, size))) };
}

/** `size` is a hole's radius, or the length of a valve's pipe. */
export function withSide(bore: BoreGeometry, index: number, position: number, size: number): BoreGeometry {
  const side = bore.sides[index];
  const changed =
    side.reconnection === undefined
      ? movedHole(bore, side, position, size)
      : {
          position: rounded(position),
          length: rounded(size),
          reconnection: rounded(side.reconnection + position - side.position),
        };
  return { ...bore, sides: bore.sides.with(index, { ...side, ...changed }) };
}

function radiusAt(bore: BoreGeometry, position: number): number {
  const profile = profileOf(bore);
  const next = Math.max(
    1,
    profile.findIndex(([at]) => at >= position),
  );
  const [[from, before], [to, after]] = profile.slice(next - 1);
  return rounded(before + ((after - before) * (position - from)) / (to - from));
}

function straight(from: number, fromRadius: number, to: number, toRadius: number): BorePiece {
  return { from, fromRadius, to, toRadius, shape: "cone", values: [] };
}

/** It cuts the longest straight piece in two, so the wall stays where it was. A wall of curves gets two chords. */
export function withKnotAdded(bore: BoreGeometry): BoreGeometry {
  const rank = ({ from, to, shape }: BorePiece): number => to - from + (shape === "cone" ? 100 : 0);
  const [longest] = bore.pieces.toSorted((a, b) => rank(b) - rank(a));
  const { from, to, fromRadius, toRadius } = longest;
  const middle = rounded((from + to) / 2);
  const radius = radiusAt(bore, middle);
  const halves = [straight(from, fromRadius, middle, radius), straight(middle, radius, to, toRadius)];
  return { ...bore, pieces: bore.pieces.toSpliced(bore.pieces.indexOf(longest), 1, ...halves) };
}

/** The wall runs straight between the knots beside it. */
export function withoutKnot(bore: BoreGeometry, index: number): BoreGeometry {
  const [[from], , [to]] = knotsOf(bore).slice(index - 1);
  const gone = bore.pieces.filter((piece) => piece.to > from && piece.to <= to);
  const joined = straight(gone[0].from, gone[0].fromRadius, to, gone[gone.length - 1].toRadius);
  return { ...bore, pieces: bore.pieces.toSpliced(bore.pieces.indexOf(gone[0]), gone.length, joined) };
}

/** It goes in the widest gap of the far half. The fingerings that there are keep it closed, and it gets one of its own. */
export function withHoleAdded(bore: BoreGeometry): BoreGeometry {
  const { pieces, sides, fingerings } = bore;
  const [start, end] = [pieces[0].from, pieces[pieces.length - 1].to];
  const half = (start + end) / 2;
  const places = [half, ...sides.map(({ position }) => position).filter((at) => at > half), end].toSorted(
    (a, b) => a - b,
  );
  const [[from, to]] = places
    .slice(1)
    .map((at, i) => [places[i], at])
    .toSorted(([a, b], [c, d]) => d - c - (b - a));
  const position = rounded((from + to) / 2);
  let number = sides.length + 1;
  while ([...sides.map(({ label }) => label), ...fingerings.map(({ name }) => name)].includes(`hole${number}`))
    number++;
  const hole = { label: `hole${number}`, position, radius: rounded(radiusAt(bore, position) / 2), length: CHIMNEY };
  const own = {
    name: hole.label,
    closed: [...sides.map((side) => Number(side.reconnection === undefined && side.position < position)), 0],
  };
  const chart = fingerings.map((fingering) => ({ ...fingering, closed: [...fingering.closed, 1] }));
  return { pieces, sides: [...sides, hole], fingerings: chart.length ? [...chart, own] : [] };
}

/** Fingerings that are then the same as an earlier one go with it. */
export function withoutSide({ pieces, sides, fingerings }: BoreGeometry, index: number): BoreGeometry {
  const chart = fingerings.map((fingering) => ({ ...fingering, closed: fingering.closed.toSpliced(index, 1) }));
  const grips = chart.map(({ closed, bell }) => `${closed} ${bell}`);
  const kept = chart.filter((_, i) => grips.indexOf(grips[i]) === i);
  return { pieces, sides: sides.toSpliced(index, 1), fingerings: sides.length > 1 ? kept : [] };
}
