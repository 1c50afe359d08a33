/** When the bow changes direction: where two notes are to be parted, and where it runs out of hair. */
import { mix } from "../../../signal/math.ts";
import { Signal } from "../../../signal/signal.ts";
import { state } from "../../../signal/state.ts";
import { chance } from "../drift.ts";
import { atEachJoin, lastOf } from "../joins.ts";
import type { Played } from "../performance.ts";

/** How long a bow lasts, and the part by which that varies. */
const BOW = { softestSeconds: 0.9, loudestSeconds: 0.42, varies: 0.3 };
/** Below this gap a note is tied to the last, and stays in its bow however long that makes it. */
const TIED_SECONDS = -0.5;

export interface Turns {
  /** 1 for a down-bow, and -1 for an up-bow. */
  readonly direction: Signal;
  /** 1 if this note began with a turn, and 1 in the moments before one. */
  readonly turned: Signal;
  readonly turning: Signal;
}

export function turnsOf({ note, reading, asked }: Played): Turns {
  const planned = state({ rate: "control" });
  const turned = atEachJoin(note, 0, () =>
    reading.partedBefore.max(note.gapBefore.below(TIED_SECONDS, 0, planned.value)),
  );
  const used = atEachJoin(note, 0, (before) => before.add(lastOf(note.elapsed, 0)).mul(turned.complement()));
  const lasts = chance()
    .mul(BOW.varies)
    .add(1)
    .mul(mix(BOW.softestSeconds, BOW.loudestSeconds, asked));
  const runsOut = used.add(note.length.below(0, note.elapsed, note.length)).below(lasts, 0, 1);
  const willTurn = planned.set(reading.partedAfter.mul(reading.leadsOn).max(runsOut));
  return {
    direction: atEachJoin(note, 1, (before) => turned.below(0.5, before, before.neg())),
    turned,
    turning: reading.handingOver.mul(willTurn),
  };
}
