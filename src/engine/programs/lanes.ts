import type { Program } from "../../signal/compiler/program.ts";
import { CONTROL_PERIOD, LANES } from "../../signal/graph.ts";

/**
 * Copies all that a lane holds into a lane of another group, between two control periods. Each lane is given by its group's
 * address and its place in it. The groups' memories are at different points of their laps, so those are turned to match.
 */
export function copyLane(
  { rings, guard, positionsAt }: Program,
  { floats, integers }: { readonly floats: Float32Array; readonly integers: Int32Array },
  from: number,
  fromLane: number,
  to: number,
  toLane: number,
): void {
  const source = (from >>> 2) + fromLane;
  const target = (to >>> 2) + toLane;
  for (let at = 0; at < positionsAt >>> 2; at += LANES) floats[target + at] = floats[source + at];
  for (let index = 0; index < rings.length; index++) {
    const { at, slots, positionAt } = rings[index];
    const first = (at >>> 2) + guard * LANES;
    let read = integers[(from + positionAt) >>> 2] + CONTROL_PERIOD;
    const next = integers[(to + positionAt) >>> 2] + CONTROL_PERIOD;
    for (let slot = next - 1; slot >= next - slots; slot--) {
      read = (read || slots) - 1;
      const sample = floats[source + first + read * LANES];
      if (slot >= -guard) floats[target + first + slot * LANES] = sample;
      if (slot < 0) floats[target + first + (slot + slots) * LANES] = sample;
    }
  }
}
