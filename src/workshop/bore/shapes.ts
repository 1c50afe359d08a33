/** The curves that a piece of a bore can follow. */
import { WindwireError } from "../../base/error.ts";
import type { BoreGeometry, BorePiece } from "./geometry.ts";

type Curve = (position: number) => number;

/** A stretch of cone is near enough to a curve if it strays by less than this part, and widens by less than this factor. */
const FINE = { straying: 0.0015, widening: 1.25, halvings: 9 };
const MOST_KNOTS = 200;

function bessel({ from, to, fromRadius, toRadius, values: [flare] }: BorePiece): Curve {
  const ratio = (toRadius / fromRadius) ** (1 / flare);
  return (x) => fromRadius / (1 + ((1 / ratio - 1) * (x - from)) / (to - from)) ** flare;
}

/** The centre lies outside the bore if the arc's radius is positive. */
function circle({ from, to, fromRadius, toRadius, values: [radius] }: BorePiece): Curve {
  const [along, across] = [to - from, toRadius - fromRadius];
  const reach = Math.sign(radius) * Math.sqrt(Math.max(0, radius ** 2 / (along ** 2 + across ** 2) - 0.25));
  const [x0, r0] = [(from + to) / 2 - reach * across, (fromRadius + toRadius) / 2 + reach * along];
  return (x) =>
    x <= from
      ? fromRadius
      : x >= to
        ? toRadius
        : r0 - Math.sign(radius) * Math.sqrt(Math.max(0, radius ** 2 - (x - x0) ** 2));
}

/** A natural cubic spline: its curvature is continuous, and 0 at both ends. */
function spline({ from, to, fromRadius, toRadius, values }: BorePiece): Curve {
  const xs = [from, ...values.slice(0, values.length / 2), to];
  const rs = [fromRadius, ...values.slice(values.length / 2), toRadius];
  const widths = xs.slice(1).map((x, i) => x - xs[i]);
  const slopes = widths.map((width, i) => (rs[i + 1] - rs[i]) / width);
  // The curvatures solve a tridiagonal system, by one sweep each way.
  const [carried, bends] = [xs.map(() => 0), xs.map(() => 0)];
  for (let i = 1; i < widths.length; i++) {
    const pivot = 2 * (widths[i - 1] + widths[i]) - widths[i - 1] * carried[i - 1];
    carried[i] = widths[i] / pivot;
    bends[i] = (6 * (slopes[i] - slopes[i - 1]) - widths[i - 1] * bends[i - 1]) / pivot;
  }
  for (let i = widths.length - 1; i > 0; i--) bends[i] -= carried[i] * bends[i + 1];
  return (x) => {
    const i = Math.max(
      0,
      Math.min(
        widths.length - 1,
        xs.findLastIndex((knot) => knot <= x),
      ),
    );
    const [after, before] = [(x - xs[i]) / widths[i], (xs[i + 1] - x) / widths[i]];
    return (
      before * rs[i] +
      after * rs[i + 1] +
      (((before ** 3 - before) * bends[i] + (after ** 3 - after) * bends[i + 1]) * widths[i] ** 2) / 6
    );
  };
}

function curveOf(piece: BorePiece): Curve {
  const { from, to, fromRadius, toRadius, shape } = piece;
  if (shape === "cone") return (x) => fromRadius + ((toRadius - fromRadius) * (x - from)) / (to - from);
  if (shape === "exponential") return (x) => fromRadius * (toRadius / fromRadius) ** ((x - from) / (to - from));
  return { bessel, circle, spline }[shape](piece);
}

/** Checks a piece's values. Returns some radii along it, since a curve may go where its ends do not. */
export function checkShape(piece: BorePiece): number[] {
  const { from, to, fromRadius, toRadius, shape, values } = piece;
  const need = (holds: boolean, what: string): void => {
    if (!holds) throw new WindwireError("bad-value", `${shape === "exponential" ? "an" : "a"} ${shape} needs ${what}`);
  };
  need(Array.isArray(values) && values.every(Number.isFinite), "a list of numbers for its values");
  if (shape === "cone" || shape === "exponential") {
    need(!values.length, "no values after its name");
    return [];
  }
  if (shape === "bessel")
    need(values.length === 1 && Math.abs(values[0]) >= 0.01, "one value after its name, its flare, which is not 0");
  if (shape === "circle")
    need(
      values.length === 1 && 2.0001 * Math.abs(values[0]) >= Math.hypot(to - from, toRadius - fromRadius),
      "one value after its name: a radius large enough to join its ends",
    );
  if (shape === "spline") {
    const xs = [from, ...values.slice(0, values.length / 2), to];
    need(
      values.length % 2 === 0 && xs.every((x, i) => !i || x > xs[i - 1]),
      "its inner positions in rising order, and then as many radii",
    );
    need(xs.length <= MOST_KNOTS, `at most ${MOST_KNOTS} points`);
  }
  const curve = curveOf(piece);
  return Array.from({ length: 15 }, (_, i) => curve(from + ((to - from) * (i + 1)) / 16));
}

/** A position and the radius there. Two with one position are a step. */
export type ProfilePoint = readonly [position: number, radius: number];

/** The bore's wall, as points between which it is as good as straight. */
export function profileOf({ pieces }: Pick<BoreGeometry, "pieces">): ProfilePoint[] {
  const points: ProfilePoint[] = [];
  const isMany = pieces.length > 2 ** FINE.halvings;
  for (const piece of pieces) {
    const curve = curveOf(piece);
    const divide = ([x0, r0]: ProfilePoint, [x1, r1]: ProfilePoint, halvings: number): void => {
      const strays = [0.25, 0.5, 0.75].some(
        (part) => Math.abs(curve(x0 + (x1 - x0) * part) / (r0 + (r1 - r0) * part) - 1) > FINE.straying,
      );
      if (!halvings || !(strays || Math.max(r0 / r1, r1 / r0) > FINE.widening)) return void points.push([x1, r1]);
      const middle = [(x0 + x1) / 2, Math.max(1e-5, curve((x0 + x1) / 2))] as const;
      divide([x0, r0], middle, halvings - 1);
      divide(middle, [x1, r1], halvings - 1);
    };
    const last = points.at(-1);
    const first = [last?.[0] ?? piece.from, piece.fromRadius] as const;
    if (last?.[1] !== piece.fromRadius) points.push(first);
    divide(first, [Math.max(first[0], piece.to), piece.toRadius], isMany ? 2 : FINE.halvings);
  }
  return points;
}

/** At a step, it is the radius just before. */
export function radiusAt(profile: readonly ProfilePoint[], position: number): number {
  const next = profile.findIndex(([x]) => x >= position);
  if (next <= 0) return profile[next < 0 ? profile.length - 1 : 0][1];
  const [[x0, r0], [x1, r1]] = [profile[next - 1], profile[next]];
  return r0 + ((r1 - r0) * (position - x0)) / (x1 - x0);
}
