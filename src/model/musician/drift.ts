/** Unsteadiness. All of it comes from the note's seed, and none of it has an offset. */
import type { Note } from "../note.ts";
import { dot, mix, polynomial } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { controlInterval, random, recur, state } from "../../signal/state.ts";
import { lagPace } from "../../parts/envelope.ts";
import { CONTROL_PERIOD } from "../../signal/graph.ts";

/** A number from -1 to 1 that is fixed for a strike, and differs from call to call. */
export function chance(): Signal {
  return random().mul(2).sub(1);
}

/** Within 0.1 % of a sine over the turn from -½ to ½, and 0 at both ends. A player has many of these, so they must be cheap. */
const NEAR_SINE = [6.28, -41.1075, 77.9925, -56.17];

/** A control-rate sine of `rate` Hz, times a `hurry` that may move. It starts at `phase`, in cycles, on the note's own first sample. */
export function sway(note: Note, rate: Value, phase: Value, hurry: Value = 1): Signal {
  const wrapped = (turns: Signal): Signal => turns.sub(turns.add(0.5).floor());
  const turns = recur((before) => wrapped(before.add(signal(rate).mul(controlInterval()).mul(hurry))), {
    rate: "control",
    initial: note.lead.mul(rate).add(phase),
  });
  return polynomial(turns.square(), NEAR_SINE).mul(turns);
}

/** From strike to strike, each rate of a drift varies by this part of itself. */
const RATE_SCATTER = 0.18;

/**
 * A slow movement that no two notes share, with a root mean square of 1. It has a component near each of `rates`, in Hz,
 * and as in a muscle's own unsteadiness the slower ones are the larger.
 */
export function drift(note: Note, rates: readonly number[]): Signal {
  const power = rates.reduce((total, rate) => total + 0.5 / rate, 0);
  const components = rates.map((usual) => {
    const rate = chance()
      .mul(RATE_SCATTER * usual)
      .add(usual);
    return sway(note, rate, random());
  });
  return dot(
    components,
    rates.map((rate) => 1 / Math.sqrt(rate * power)),
  );
}

/** Rises smoothly from 0 to 1 as `progress` does. */
export function eased(progress: Signal): Signal {
  const part = progress.clamp(0, 1);
  return part.square().mul(part.mul(-2).add(3));
}

/** The part of the way that a lag with that time constant covers in one control tick. */
export function tickPace(seconds: Value): Signal {
  return lagPace(signal(seconds).div(CONTROL_PERIOD));
}

/** Follows a control signal with that time constant in seconds. */
export function smoothed(target: Signal, seconds: number, initial: Value): Signal {
  return recur((before) => mix(before, target, tickPace(seconds)), { rate: "control", initial });
}

/** Seconds by which each semitone of a slur sets the clock back, and the most that it counts. */
const SET_BACK = 0.04;
const SETTLED = 0.8;

/** A control-rate clock of the seconds for which the player has been settled on one pitch. It stops before 1. */
export function settledFor(note: Note): Signal {
  const lastKey = state({ rate: "control", initial: note.key });
  const moved = lastKey.set(note.key).sub(lastKey.value).abs();
  return recur((before) => before.add(controlInterval()).sub(moved.mul(SET_BACK)).clamp(0, SETTLED), {
    rate: "control",
    initial: note.lead,
  });
}
