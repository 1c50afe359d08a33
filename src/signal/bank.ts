import { LANES } from "./graph.ts";
import { sum } from "./math.ts";
import { recording } from "./recording.ts";
import { signal, Signal, type Value } from "./signal.ts";

/**
 * Builds the same structure for each member of a list, and adds up each of its outputs over the members.
 * In a body or an effect, where the lanes are not taken by voices, four members run for the price of one.
 *
 * @example
 * const [sound] = bank(modes, ({ frequency, q, gain }) => [bandpass(force, frequency, q).mul(gain)]);
 */
export function bank<Field extends string>(
  members: readonly Readonly<Record<Field, Value>>[],
  build: (member: Record<Field, Signal>) => readonly Signal[],
): Signal[] {
  const width = recording().polyphonic ? 1 : LANES;
  const pack = (values: Value[]): Signal =>
    width === 1 ? signal(values[0]) : new Signal({ op: "pack", args: values.map((value) => signal(value).node) });
  const results: Signal[][] = [];
  for (let first = 0; first < members.length; first += width) {
    const indices = Array.from({ length: width }, (_, lane) => first + lane);
    // A spare lane repeats the last member, and is left out of the sum.
    const lanes = indices.map((index) => members[Math.min(index, members.length - 1)]);
    const used = first + width > members.length ? pack(indices.map((index) => Number(index < members.length))) : 1;
    const fields = (Object.keys(lanes[0]) as Field[]).map((field) => [field, pack(lanes.map((lane) => lane[field]))]);
    results.push(build(Object.fromEntries(fields)).map((output) => output.mul(used)));
  }
  return (results[0] ?? []).map((_, channel) => {
    const total = sum(results.map((outputs) => outputs[channel]));
    return width === 1 ? total : new Signal({ op: "sumLanes", args: [total.node] });
  });
}
