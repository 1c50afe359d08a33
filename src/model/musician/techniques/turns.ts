/** When the bow changes direction: where two notes are to be parted, and where it runs out of hair. */
import { mix } from "../../../signal/math.ts";
import { Signal } from "../../../signal/signal.ts";
import { state } from "../../../signal/state.ts";
import { chance } from "../drift.ts";
import { atEachJoin, lastOf } from "../joins.ts";
import type { Played } from "../performance.ts";

/** How long a bow lasts, and the part by which that varies. */
const BOW = { softestSeconds: 0.9, loudestSeconds: 0.42, varies: 0.3 };
/** A player saves the bow in a slur, and makes it last this many times as long. */
const SAVING = 4;
/** Notes that overlap by these seconds are slurred. Below the second gap they are tied, and stay in one bow however long that makes it. */
const GAP_SECONDS = { slurred: -0.01, tied: -0.5 };

export interface Turns {
  /** 1 for a down-bow, and -1 for an up-bow. */
  readonly direction: Signal;
  /** 1 if this note began with a turn, and 1 in the moments before one. */
  readonly turned: Signal;
  readonly turning: Signal;
}

/** 1 if a bow of which that much is `spent` is to turn at a join with that gap. */
function runsOut(spent: Signal, gap: Signal): Signal {
  return gap.below(GAP_SECONDS.tied, 0, spent.below(gap.below(GAP_SECONDS.slurred, SAVING, 1), 0, 1));
}

export function turnsOf({ note, reading, asked }: Played): Turns {
  const spending = state({ rate: "control" });
  const turned = atEachJoin(note, 0, () => reading.partedBefore.max(runsOut(spending.value, note.gapBefore)));
  const used = atEachJoin(note, 0, (before) => before.add(lastOf(note.elapsed, 0)).mul(turned.complement()));
  const lasts = chance()
    .mul(BOW.varies)
    .add(1)
    .mul(mix(BOW.softestSeconds, BOW.loudestSeconds, asked));
  const spent = spending.set(used.add(note.length.below(0, note.elapsed, note.length)).div(lasts));
  const willTurn = reading.partedAfter.mul(reading.leadsOn).max(runsOut(spent, note.gapAfter));
  return {
    direction: atEachJoin(note, 1, (before) => turned.below(0.5, before, before.neg())),
    turned,
    turning: reading.handingOver.mul(willTurn),
  };
}
