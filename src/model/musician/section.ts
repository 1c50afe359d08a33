import type { Note } from "../note.ts";
import { cos } from "../../signal/math.ts";
import type { Signal } from "../../signal/signal.ts";
import { random } from "../../signal/state.ts";
import { chance } from "./drift.ts";
import { ifJoined } from "./joins.ts";

/** One player's place among those who play a note together. A soloist's values are all 0, and the `share` 1. */
export interface Place {
  /** 1 if there are others. */
  readonly inSection: Signal;
  /** From -1 on the left to 1 on the right. */
  readonly seat: Signal;
  /** Seconds behind the leader. */
  readonly lag: Signal;
  /** In cents. */
  readonly detuning: Signal;
  /** The factor on this player's sound that leaves the section as loud as one. */
  readonly share: Signal;
}

/** The outermost seats of a large section. */
const STAGE = 0.8;
/** In seconds. Ensembles begin a note within 30 to 50 ms of each other (Rasch, 1979). */
const LATEST = 0.03;
/** In cents: how far the players spread round the pitch, and how far each strays besides. */
const SPREAD = 9;
const STRAY = 3;

export function placeInSection(note: Note, players: Signal): Place {
  const inSection = players.below(1.5, 0, 1);
  const along = note.player.add(0.5).div(players);
  // Round a whole turn the cosines cancel, so that the section as a whole is in tune. The key turns it.
  const spread = cos(along.mul(2 * Math.PI).add(note.key.mul(0.7))).mul(SPREAD);
  return {
    inSection,
    seat: along.mul(2 * STAGE).sub(STAGE),
    lag: note.player.min(1).mul(random()).mul(LATEST),
    detuning: spread.add(chance().mul(STRAY)).mul(inSection),
    share: players.sqrt().reciprocal(),
  };
}

/** A control signal: 1 from the moment at which this player comes in. */
export function hasComeIn(note: Note, { lag }: Place): Signal {
  return ifJoined(note, 1, note.elapsed.below(lag, 0, 1));
}
