/** The way that the air takes through a bore under one fingering. */
import type { BoreGeometry } from "./geometry.ts";
import { type ProfilePoint, radiusAt } from "./shapes.ts";

export interface Cone {
  readonly length: number;
  readonly fromRadius: number;
  readonly toRadius: number;
}

export interface Hole {
  readonly radius: number;
  readonly outerRadius: number;
  readonly chimney: number;
  readonly boreRadius: number;
  /** The part of its area. */
  readonly open: number;
}

/** From the mouth to the far end. */
export type Path = readonly (Cone | Hole)[];

/** A profile with more points than this is thinned. */
const MOST_POINTS = 400;

function conesBetween(profile: readonly ProfilePoint[], from: number, to: number): Cone[] {
  return profile.slice(1).flatMap(([x1, r1], i) => {
    const [x0, r0] = profile[i];
    const [start, end] = [Math.max(from, x0), Math.min(to, x1)];
    const at = (x: number): number => r0 + ((r1 - r0) * (x - x0)) / (x1 - x0);
    return end - start > 1e-9 ? { length: end - start, fromRadius: at(start), toRadius: at(end) } : [];
  });
}

const inertiaOf = ({ length, fromRadius, toRadius }: Cone): number => length / (fromRadius * toRadius);
const volumeOf = ({ length, fromRadius: a, toRadius: b }: Cone): number => length * (a * a + a * b + b * b);

/** Puts in place of short runs of cones single ones that hold as much air, with as much inertia. */
function thinned(cones: readonly Cone[], longest: number): Cone[] {
  const runs: Cone[][] = [];
  let length = Infinity;
  for (const cone of cones) {
    length += cone.length;
    if (length > longest) {
      length = cone.length;
      runs.push([]);
    }
    runs[runs.length - 1].push(cone);
  }
  return runs.map((run) => {
    if (run.length === 1) return run[0];
    const whole = { length: 1, fromRadius: run[0].fromRadius, toRadius: run[run.length - 1].toRadius };
    const [inertia, volume] = [inertiaOf, volumeOf].map(
      (measure) => run.reduce((total, cone) => total + measure(cone), 0) / measure(whole),
    );
    const wider = (volume / inertia) ** 0.25;
    return {
      length: Math.sqrt(volume * inertia),
      fromRadius: wider * whole.fromRadius,
      toRadius: wider * whole.toRadius,
    };
  });
}

/** A valve counts as pressed from half way. What lies on the stretch that it bypasses is left out. */
export function pathOf({ sides }: BoreGeometry, profile: readonly ProfilePoint[], closed: readonly number[]): Path {
  const [[start], [end]] = [profile[0], profile[profile.length - 1]];
  const path: (Cone | Hole)[] = [];
  let reached = start;
  const advance = (to: number): void => {
    const cones = conesBetween(profile, reached, to);
    path.push(...(profile.length > MOST_POINTS ? thinned(cones, (end - start) / MOST_POINTS) : cones));
    reached = to;
  };
  const fingered = sides.map((side, i) => ({ ...side, shut: closed[i] })).toSorted((a, b) => a.position - b.position);
  for (const { position, radius, outerRadius = radius, length, reconnection, shut } of fingered) {
    if (position < reached || (reconnection !== undefined && shut < 0.5)) continue;
    advance(position);
    if (reconnection === undefined)
      path.push({ radius, outerRadius, chimney: length, boreRadius: radiusAt(profile, position), open: 1 - shut });
    else if (length) path.push({ length, fromRadius: radius, toRadius: outerRadius });
    reached = reconnection ?? position;
  }
  advance(end);
  return path;
}
