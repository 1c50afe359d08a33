/** What happens once in a note: a strike, and a release. */
import type { Note } from "../../note.ts";
import { lagPace } from "../../../parts/envelope.ts";
import { sampleRate } from "../../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../../signal/signal.ts";
import { controlInterval, recur, state, unitDelay } from "../../../signal/state.ts";

/** A control-rate clock of the seconds since the last strike, which stops at `most`. */
export function afterStrike(note: Note, most: number): Signal {
  const counted = state({ rate: "control", initial: note.strikes });
  const isNew = counted.value.below(counted.set(note.strikes));
  return recur((before) => before.add(controlInterval()).min(most).mul(isNew.complement()), {
    rate: "control",
    initial: note.lead,
  });
}

/** 1 for the first sample after `held`, which is 0 or 1 at audio rate, has fallen. */
export function onRelease(held: Signal): Signal {
  return held.below(unitDelay(held));
}

/** Above 0 from each `trigger` until `seconds` later, as `passing` needs. */
export function lasting(trigger: Signal, seconds: Value): Signal {
  return recur((left) => trigger.below(0.5, left.sub(1 / sampleRate()), signal(seconds).held()));
}

/** A soft blow for each `trigger`: it rises smoothly to about the trigger's size after `seconds`, and dies away. */
export function pulse(trigger: Signal, seconds: Value): Signal {
  const pace = lagPace(seconds).held();
  const left = recur((before) => before.sub(before.mul(pace)).add(trigger.mul(Math.E)));
  return recur((before) => before.add(left.sub(before).mul(pace)));
}
