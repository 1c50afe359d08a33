/** Where a patch's parts lie on the board. */
import { Graph, layout } from "@dagrejs/dagre";
import type { Patch } from "windwire";
import type { Place } from "./editing.ts";

/** The part of the patch's plane that is shown. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A guide's line on the screen: its point, and the unit vector across it, at each part of the way. */
export type Course = (part: number) => { readonly point: Place; readonly across: Place };

const LEAST = { width: 720, height: 240 };
/** In pixels: the room that is left round the nodes, and between guides that join the same two. */
const MARGIN = 42;
const APART = 64;

/** A patch that was written by hand does not say where its nodes are. */
export function laidOut(patch: Patch): Patch {
  if (Object.values(patch.nodes).every(({ at }) => at)) return patch;
  const ids = Object.keys(patch.nodes);
  const graph = new Graph().setGraph({ rankdir: "LR", ranksep: 160, nodesep: 70 });
  for (const i of ids.keys()) graph.setNode(`${i}`, { width: 40, height: 40 });
  for (const { from, to } of patch.guides) graph.setEdge(`${ids.indexOf(from)}`, `${ids.indexOf(to)}`, {});
  layout(graph);
  const nodes = ids.map((id, i) => [id, { at: [graph.node(`${i}`).x, graph.node(`${i}`).y], ...patch.nodes[id] }]);
  return { ...patch, nodes: Object.fromEntries(nodes) };
}

function frameOf({ nodes }: Patch): Frame {
  const [[left, width], [top, height]] = [LEAST.width, LEAST.height].map((least, axis) => {
    const all = Object.values(nodes).map(({ at }) => at?.[axis] ?? 0);
    const [low, high] = all.length ? [Math.min(...all), Math.max(...all)] : [0, least];
    const size = Math.max(least, high - low);
    return [(low + high - size) / 2, size];
  });
  return { left, top, width, height };
}

export function toScreen({ left, top, width, height }: Frame, [across, down]: Place, [x, y]: Place): Place {
  return [MARGIN + ((x - left) / width) * (across - 2 * MARGIN), MARGIN + ((y - top) / height) * (down - 2 * MARGIN)];
}

/** The board stays put while a drawing is worked on. It is framed afresh for another, or when a node would be out of sight. */
export function frameFor(draft: Patch, size: Place, before?: { readonly frame: Frame; readonly draft: Patch }): Frame {
  if (!before) return frameOf(draft);
  const nodes = Object.entries(draft.nodes);
  const changed = nodes.filter(([id, { at }]) => `${at}` !== `${before.draft.nodes[id]?.at}`);
  const isInSight = nodes.every(([, { at = [0, 0] as const }]) =>
    toScreen(before.frame, size, at).every((along, axis) => along > 0 && along < size[axis]),
  );
  return changed.length < 2 && isInSight ? before.frame : frameOf(draft);
}

/** A point beyond the board is taken to its edge. */
export function fromScreen({ left, top, width, height }: Frame, size: Place, point: Place): Place {
  const [x, y] = point.map(
    (at, axis) => (Math.min(size[axis] - 14, Math.max(14, at)) - MARGIN) / (size[axis] - 2 * MARGIN),
  );
  return [Math.round(left + x * width), Math.round(top + y * height)];
}

/** Each is a cubic curve, which bows out of the way of its twins, or loops back to its own node. */
export function coursesOf({ guides }: Patch, placeOf: (id: string) => Place): Course[] {
  const pairOf = ({ from, to }: (typeof guides)[number]): string => JSON.stringify([from, to].toSorted());
  return guides.map((guide, index) => {
    const twins = [...guides.keys()].filter((i) => pairOf(guides[i]) === pairOf(guide));
    const [[x0, y0], [x3, y3], rank] = [placeOf(guide.from), placeOf(guide.to), twins.indexOf(index)];
    const bow =
      (APART * (rank - (twins.length - 1) / 2) * (guide.from < guide.to ? 1 : -1)) /
      (Math.hypot(x3 - x0, y3 - y0) || 1);
    const [[x1, y1], [x2, y2]] = [1 / 3, 2 / 3].map((part) =>
      guide.from === guide.to
        ? [x0 + (2 * part - 1) * 4 * APART, y0 - 1.5 * APART * (rank + 1)]
        : [x0 + (x3 - x0) * part - (y3 - y0) * bow, y0 + (y3 - y0) * part + (x3 - x0) * bow],
    );
    const at = (t: number): Place => {
      const [a, b, c, d] = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
      return [a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3];
    };
    return (part) => {
      const [point, next] = [at(part), at(part + 1e-3)];
      const step = Math.hypot(next[0] - point[0], next[1] - point[1]) || 1;
      return { point, across: [(next[1] - point[1]) / step, (point[0] - next[0]) / step] };
    };
  });
}

/** The guide that passes within `reach` pixels of a point, and how far along it that is. */
export function guideNear(
  courses: readonly Course[],
  [x, y]: Place,
  reach: number,
): { index: number; share: number } | undefined {
  const shares = Array.from({ length: 91 }, (_, i) => (i + 5) / 100);
  const all = courses.flatMap((course, index) =>
    shares.map((share) => ({
      index,
      share,
      distance: Math.hypot(course(share).point[0] - x, course(share).point[1] - y),
    })),
  );
  return all.filter(({ distance }) => distance < reach).toSorted((a, b) => a.distance - b.distance)[0];
}
