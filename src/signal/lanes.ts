/** In a body or an effect the lanes are not taken by voices, so a list of signals can travel four to a vector. */
import { LANES, type GraphNode } from "./graph.ts";
import { recording } from "./recording.ts";
import { signal, Signal, type Value } from "./signal.ts";

/** How many members of a list one signal can carry here. */
export function freeLanes(): number {
  return recording().polyphonic ? 1 : LANES;
}

/** A list as vectors of `width` lanes. Spare lanes take `spare`, or else repeat the last value. */
export function packed(values: readonly Value[], width: number, spare?: Value): Signal[] {
  if (width === 1) return values.map(signal);
  return Array.from({ length: Math.ceil(values.length / LANES) }, (_, group) => {
    const own = Array.from({ length: LANES }, (__, lane) => values[group * LANES + lane] ?? spare ?? values.at(-1));
    const args = own.map((value) => signal(value).node);
    return repacked(args) ?? new Signal({ op: "pack", args });
  });
}

/** Members that all come out of one vector go into another in one step. */
function repacked(members: readonly GraphNode[]): Signal | undefined {
  const shuffles = members.filter((node) => node.op === "shuffle");
  if (shuffles.length < LANES || shuffles.some(({ args }) => args[0] !== shuffles[0].args[0])) return undefined;
  return shuffled(
    new Signal(shuffles[0].args[0]),
    shuffles.map(({ lanes }, lane) => lanes[lane]),
  );
}

/** Gives lane i the value of lane `lanes[i]`. */
export function shuffled(vector: Signal, lanes: readonly number[]): Signal {
  return new Signal({ op: "shuffle", lanes, args: [vector.node] });
}

/** The first `count` members of a packed list, each as a signal of its own. */
export function unpacked(vectors: readonly Signal[], width: number, count: number): Signal[] {
  if (width === 1) return [...vectors];
  return Array.from({ length: count }, (_, i) =>
    shuffled(vectors[Math.floor(i / LANES)], Array(LANES).fill(i % LANES)),
  );
}

/** The sum of the members that one vector carries. */
export function acrossLanes(vector: Signal, width: number): Signal {
  return width === 1 ? vector : new Signal({ op: "sumLanes", args: [vector.node] });
}
