/** Which of its bore's resonances a note is played on. */
import { type Note, type Signal, sum } from "windwire/model";
import { atEachJoin, ifJoined, lastOf } from "./joins.ts";

/** The key at which each register above the first begins, and the harmonic of the bore that it sounds. */
export type Registers = readonly (readonly [key: number, harmonic: number])[];

/** What the fingers have chosen for a note. A bend does not change it. */
export interface Grip {
  readonly key: Signal;
  readonly harmonic: Signal;
  /** As in `fingeredBore`. */
  readonly held: Signal;
}

/** The seconds for which the first fingering counts as held. */
const ALWAYS = 1;

function harmonicAt(registers: Registers, first: number, pitch: Signal): Signal {
  const steps = registers.map(([key, harmonic], i) =>
    pitch.below(key - 0.5, 0, harmonic - (registers[i - 1]?.[1] ?? first)),
  );
  return sum([first, ...steps]);
}

/** `first` is the harmonic of the lowest register. A `slide` moves the bore's end, and so glides, unless the harmonic changes. */
export function gripFor(note: Note, registers: Registers = [], { first = 1, slide = false } = {}): Grip {
  const held = ifJoined(note, note.elapsed, ALWAYS);
  const key = atEachJoin(note, note.pitch, () => lastOf(note.pitch, note.pitch).add(note.intervalBefore));
  const harmonic = harmonicAt(registers, first, key);
  if (!slide) return { key, harmonic, held };
  const before = atEachJoin(note, 0, () => lastOf(harmonic, 0));
  return { key, harmonic, held: before.sub(harmonic).abs().below(0.5, ALWAYS, held) };
}
