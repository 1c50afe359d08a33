/** In a body or an effect the lanes are not taken by voices, so four like structures can run for the price of one. */
import { LANES } from "./graph.ts";
import { sum } from "./math.ts";
import { recording } from "./recording.ts";
import { signal, Signal, type Value } from "./signal.ts";

type Member<Field extends string> = Readonly<Record<Field, Value>>;

function pack(values: readonly Value[]): Signal {
  return new Signal({ op: "pack", args: values.map((value) => signal(value).node) });
}

/** The members in groups that run as one, and how many each holds. A spare lane repeats the last member. */
function grouped<Field extends string>(
  members: readonly Member<Field>[],
): { fields: Record<Field, Signal>; count: number }[] {
  const width = recording().polyphonic ? 1 : LANES;
  return Array.from({ length: Math.ceil(members.length / width) }, (_, group) => {
    const own = members.slice(group * width, (group + 1) * width);
    const lanes = Array.from({ length: width }, (__, lane) => own[Math.min(lane, own.length - 1)]);
    const fields = (Object.keys(own[0]) as Field[]).map((field) => [
      field,
      width === 1 ? signal(own[0][field]) : pack(lanes.map((lane) => lane[field])),
    ]);
    return { fields: Object.fromEntries(fields), count: own.length };
  });
}

/**
 * Builds the same structure for each member of a list, and adds up each of its outputs over the members.
 * In a body or an effect, four members run for the price of one.
 *
 * @example
 * const [sound] = bank(modes, ({ frequency, q, gain }) => [resonance(force, frequency, q).band.mul(gain)]);
 */
export function bank<Field extends string>(
  members: readonly Member<Field>[],
  build: (member: Record<Field, Signal>) => readonly Signal[],
): Signal[] {
  const { polyphonic } = recording();
  const results = grouped(members).map(({ fields, count }) => {
    const used =
      polyphonic || count === LANES ? 1 : pack(Array.from({ length: LANES }, (_, lane) => Number(lane < count)));
    return build(fields).map((output) => output.mul(used));
  });
  return (results[0] ?? []).map((_, channel) => {
    const total = sum(results.map((outputs) => outputs[channel]));
    return polyphonic ? total : new Signal({ op: "sumLanes", args: [total.node] });
  });
}

/** The same, but returns each member's own output. */
export function sideBySide<Field extends string>(
  members: readonly Member<Field>[],
  build: (member: Record<Field, Signal>) => Signal,
): Signal[] {
  return grouped(members).flatMap(({ fields, count }) => {
    const output = build(fields);
    return recording().polyphonic
      ? output
      : Array.from({ length: count }, (_, index) => new Signal({ op: "lane", index, args: [output.node] }));
  });
}
