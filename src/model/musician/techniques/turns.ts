/** When the bow changes direction: where two notes are to be parted, and where it runs out of hair. */
import { chance, mix, type Note, type Signal, state } from "windwire/model";
import type { Performance } from "../performance.ts";
import { atEachJoin, lastOf } from "../joins.ts";

/** The seconds of notes after which a player takes a new bow, at the softest and the loudest, and the part by which that varies. */
const BOW = { softest: 0.9, loudest: 0.42, varies: 0.3 };
/** Below this gap, in seconds, a note is tied to the last, and stays in its bow however long that makes it. */
const TIED = -0.5;

export interface Turns {
  /** 1 for a down-bow, and -1 for an up-bow. */
  readonly direction: Signal;
  /** 1 if this note began with a turn, and 1 in the moments before one. */
  readonly turned: Signal;
  readonly turning: Signal;
}

export function turnsOf(note: Note, { reading, asked }: Performance): Turns {
  const planned = state({ rate: "control" });
  const turned = atEachJoin(note, 0, () => reading.partedBefore.max(note.gapBefore.below(TIED, 0, planned.value)));
  const used = atEachJoin(note, 0, (before) => before.add(lastOf(note.elapsed, 0)).mul(turned.complement()));
  const lasts = chance()
    .mul(BOW.varies)
    .add(1)
    .mul(mix(BOW.softest, BOW.loudest, asked));
  const runsOut = used.add(note.length.below(0, note.elapsed, note.length)).below(lasts, 0, 1);
  const willTurn = planned.set(reading.partedAfter.mul(reading.leadsOn).max(runsOut));
  return {
    direction: atEachJoin(note, 1, (before) => turned.below(0.5, before, before.neg())),
    turned,
    turning: reading.handingOver.mul(willTurn),
  };
}
