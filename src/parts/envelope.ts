import { exp, sin } from "../signal/math.ts";
import { signal, type Signal, type Value } from "../signal/signal.ts";
import { controlInterval, random, recur } from "../signal/state.ts";
import { samples } from "./units.ts";

/** The part of the way that a lag with that time constant covers in one sample. */
export function lagPace(seconds: Value): Signal {
  return exp(samples(seconds).max(1e-3).reciprocal().neg()).complement();
}

/** Follows `target` with an exponential lag of that time constant, as a muscle follows a decision. */
export function follow(target: Value, seconds: Value, initial: Value = 0): Signal {
  const pace = lagPace(seconds);
  return recur((value) => value.add(signal(target).sub(value).mul(pace)), { initial });
}

/** Rises towards `level` while `gate` is 1 and falls to nothing while it is 0, with those time constants. */
export function swell(gate: Signal, level: Value, attack: Value, release: Value): Signal {
  const pace = gate.below(0.5, lagPace(release), lagPace(attack));
  return recur((value) => value.add(gate.mul(level).sub(value).mul(pace)));
}

/** A control-rate sine from -1 to 1 that starts at `phase`, in cycles. */
export function cycle(frequency: Value, phase: Value = 0): Signal {
  const turns = recur((before) => before.sub(before.floor()).add(signal(frequency).mul(controlInterval())), {
    rate: "control",
  });
  return sin(turns.add(phase).mul(2 * Math.PI));
}

/** A player's vibrato starts after about this long, and takes this long again to reach its depth, in seconds. */
const VIBRATO_DELAY = 0.15;
const VIBRATO_GROWTH = 0.4;

/** The factor on a period for a vibrato of ± `cents` that eases in, at a rate a little different for each note. */
export function vibrato(cents: Value, rate: Value): Signal {
  const end = VIBRATO_DELAY + VIBRATO_GROWTH;
  const time = recur((before) => before.add(controlInterval()).min(end), { rate: "control" });
  const depth = time
    .sub(VIBRATO_DELAY)
    .max(0)
    .mul(signal(cents).mul(Math.LN2 / 1200 / VIBRATO_GROWTH));
  const ownRate = random().mul(0.1).add(0.95).mul(rate);
  return cycle(ownRate, random()).mul(depth).add(1);
}
