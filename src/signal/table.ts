import { WindwireError } from "../base/error.ts";
import { mix, sum } from "./math.ts";
import { signal, Signal, type Value } from "./signal.ts";

/** Reads `values` at a fractional index, on straight lines between entries and level beyond the ends. */
export function table(values: readonly number[], index: Value): Signal {
  if (!values.length || !values.every(Number.isFinite)) {
    throw new WindwireError("bad-model", "a table needs at least one entry, and every entry a finite number");
  }
  const entries = Float32Array.from(values);
  const entry = (at: Signal): Signal => new Signal({ op: "lookup", table: entries, args: [at.node] });
  const position = signal(index).clamp(0, values.length - 1);
  const whole = position.floor();
  return mix(entry(whole), entry(whole.add(1)), position.sub(whole));
}

/**
 * Straight lines through `[x, y]` points with rising x, level beyond the ends.
 *
 * @example
 * const decay = curve(note.key, [[40, 9], [64, 4], [83, 1.5]]);
 */
export function curve(x: Value, points: readonly (readonly [number, Value])[]): Signal {
  if (!points.length || points.some(([at], i) => i > 0 && !(at > points[i - 1][0]))) {
    throw new WindwireError("bad-model", "a curve needs at least one point, and its points in rising order");
  }
  const rises = points.slice(1).map(([end, to], i) => {
    const [start, from] = points[i];
    const progress = signal(x)
      .sub(start)
      .mul(1 / (end - start));
    return progress.clamp(0, 1).mul(signal(to).sub(from));
  });
  return sum([points[0][1], ...rises]);
}
