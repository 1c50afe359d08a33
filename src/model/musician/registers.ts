/** Which of its bore's resonances a note is played on. */
import { sum } from "../../signal/math.ts";
import { Signal } from "../../signal/signal.ts";
import type { Note } from "../note.ts";
import { atEachJoin, ifJoined, ifTied, lastOf } from "./joins.ts";
import type { Player, Registers } from "./player.ts";

/** What the fingers have chosen for a note. A bend does not change it. */
export interface Grip {
  /** The pitch that they are set for. */
  readonly key: Signal;
  /** Which of the bore's resonances sounds it. */
  readonly harmonic: Signal;
  /** The seconds since they last moved, for `fingeredBore`. */
  readonly held: Signal;
}

/** The seconds for which the first fingering counts as held. */
const ALWAYS = 1;
/** The harmonics that brass players use. The seventh is out of tune. Above the last the tube shortens, as on a triple horn. */
const BRASS_HARMONICS = [2, 3, 4, 5, 6, 8, 9];

/** A brass note is played on the nearest harmonic at or above it, and the valves or the slide bring that down. */
function registersOf({ registers = [], fundamentalKey }: Player): Registers {
  if (fundamentalKey === undefined) return registers;
  return BRASS_HARMONICS.slice(1).map((harmonic, i) => [
    Math.round(fundamentalKey + 12 * Math.log2(BRASS_HARMONICS[i])) + 1,
    harmonic,
  ]);
}

function harmonicAt(registers: Registers, first: number, pitch: Signal): Signal {
  const steps = registers.map(([key, harmonic], i) =>
    pitch.below(key - 0.5, 0, harmonic - (registers[i - 1]?.[1] ?? first)),
  );
  return sum([first, ...steps]);
}

/** A slide moves the bore's end, and so glides, unless the harmonic changes or the tongue hides its travel. */
export function gripFor(player: Player, note: Note): Grip {
  const held = ifJoined(note, note.elapsed, ALWAYS);
  const key = atEachJoin(note, note.pitch, () => lastOf(note.pitch, note.pitch).add(note.intervalBefore));
  const harmonic = harmonicAt(registersOf(player), player.style === "brass" ? BRASS_HARMONICS[0] : 1, key);
  if (!player.slide) return { key, harmonic, held };
  const before = atEachJoin(note, 0, () => lastOf(harmonic, 0));
  const sliding = ifTied(note.gapBefore, ALWAYS, held);
  return { key, harmonic, held: before.sub(harmonic).abs().below(0.5, sliding, held) };
}
