/** In a body or an effect, four like structures run for the price of one. */
import { acrossLanes, freeLanes, packed, unpacked } from "./lanes.ts";
import { sum } from "./math.ts";
import type { Signal, Value } from "./signal.ts";

type Member<Field extends string> = Readonly<Record<Field, Value>>;

/** The members in groups that run as one. A spare lane repeats the last member. */
function grouped<Field extends string>(members: readonly Member<Field>[], width: number): Record<Field, Signal>[] {
  const names = Object.keys(members[0] ?? {}) as Field[];
  const fields = names.map((name) =>
    packed(
      members.map((member) => member[name]),
      width,
    ),
  );
  return Array.from(
    { length: Math.ceil(members.length / width) },
    (_, group) => Object.fromEntries(names.map((name, i) => [name, fields[i][group]])) as Record<Field, Signal>,
  );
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
  const width = freeLanes();
  const used = packed(
    members.map(() => 1),
    width,
    0,
  );
  const results = grouped(members, width).map((fields, group) =>
    build(fields).map((output) => output.mul(used[group])),
  );
  return (results[0] ?? []).map((_, channel) => acrossLanes(sum(results.map((outputs) => outputs[channel])), width));
}

/** The same, but returns each member's own output. */
export function sideBySide<Field extends string>(
  members: readonly Member<Field>[],
  build: (member: Record<Field, Signal>) => Signal,
): Signal[] {
  const width = freeLanes();
  return unpacked(
    grouped(members, width).map((fields) => build(fields)),
    width,
    members.length,
  );
}
