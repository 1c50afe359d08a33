/** A wind instrument's air column, as measured. All lengths are in metres, along the bore from any origin. */

export const SHAPES = ["cone", "exponential", "bessel", "circle", "spline"] as const;

/** A stretch of a bore's wall. */
export interface BorePiece {
  /** Where it begins, in metres from the end that is blown. */
  readonly from: number;
  /** Where it ends, in metres. */
  readonly to: number;
  /** At its beginning, in metres. */
  readonly fromRadius: number;
  /** At its end, in metres. */
  readonly toRadius: number;
  /** The curve that joins those two. */
  readonly shape: (typeof SHAPES)[number];
  /** A Bessel horn's flare, a circle's radius, or a spline's inner positions and then their radii. */
  readonly values: readonly number[];
}

/** A tone hole, or with a `reconnection` a valve. */
export interface BoreSide {
  /** Its name in the chart of fingerings. */
  readonly label: string;
  /** In metres from the end that is blown. */
  readonly position: number;
  /** In metres. */
  readonly radius: number;
  /** Where a conical chimney meets the air, or a valve's pipe comes back. The default is `radius`. */
  readonly outerRadius?: number;
  /** Of the hole's chimney, or of the valve's pipe, in metres. */
  readonly length: number;
  /** Where a valve's pipe comes back into the bore, in metres. A hole has none. */
  readonly reconnection?: number;
}

/** One column of the chart of fingerings. */
export interface BoreFingering {
  /** As in the chart, such as "C#4". */
  readonly name: string;
  /** For each of the sides, from 0 for an open hole or a valve at rest, to 1. */
  readonly closed: readonly number[];
  /** The part of the far end that is closed. The default is 0. */
  readonly bell?: number;
}

/** A measured bore, as `readBore` gives it. */
export interface BoreGeometry {
  /** Its wall, from the end that is blown. */
  readonly pieces: readonly BorePiece[];
  /** Its holes and valves. */
  readonly sides: readonly BoreSide[];
  /** Its chart, which may be empty. `fingeringsOf` then makes one up. */
  readonly fingerings: readonly BoreFingering[];
}

/**
 * The bore's chart. Without one, its holes are opened one by one from the far end, and its first four valves are pressed in
 * every way. A plain bore has one fingering, whose name is empty.
 */
export function fingeringsOf({ sides, fingerings }: BoreGeometry): readonly BoreFingering[] {
  if (fingerings.length) return fingerings;
  const holes = sides
    .filter(({ reconnection }) => reconnection === undefined)
    .toSorted((a, b) => b.position - a.position);
  const valves = sides.filter((side) => !holes.includes(side));
  const chart = [
    ...Array.from({ length: holes.length + 1 }, (_, open) => holes.slice(open)),
    ...Array.from({ length: 2 ** Math.min(4, valves.length) - 1 }, (_, i) => [
      ...holes,
      ...valves.filter((__, bit) => bit < 4 && ((i + 1) >> bit) & 1),
    ]),
  ];
  return chart.map((down) => {
    const closed = sides.map((side) => Number(down.includes(side)));
    return { name: closed.map((part) => (part ? "x" : "o")).join(""), closed };
  });
}
