/** What plucking and striking share: how hard and how sharp each stroke is, and what happens once in a note. */
import { lagPace } from "../../../parts/envelope.ts";
import { exp2, pow } from "../../../signal/math.ts";
import { sampleRate } from "../../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../../signal/signal.ts";
import { controlInterval, recur, state, unitDelay } from "../../../signal/state.ts";
import type { Note } from "../../note.ts";
import type { ParamSignals } from "../../stage.ts";
import { chance } from "../drift.ts";

/** How a pick, a mallet or a hammer answers the player. The defaults suit a bare string. */
export interface StrikeSetup {
  /** The strength goes as the velocity to this power. The default is 1.4. */
  readonly exponent?: number;
  /** How far contact shortens from a `hardness` of 0 to one of 1. The default is 4.3. */
  readonly hardnessOctaves?: number;
  /** The same from a velocity of 0 to one of 1. The default is 2.2. */
  readonly velocityOctaves?: number;
  /** The velocity at which the `contact` is 1, at a middle hardness. The default is 1. */
  readonly measuredAt?: number;
  /** How far strokes differ at a `human` of 1. The default is 0.07 in strength, and not at all in contact. */
  readonly strayOctaves?: Readonly<Record<"strength" | "contact", number>>;
}

/** One stroke of a pick, a mallet or a hammer. */
export interface Strike {
  /** From 0 to about 1. */
  readonly strength: Signal;
  /** A factor on the time for which it touches. */
  readonly contact: Signal;
  /** A factor near 1, by which anything else differs from stroke to stroke by up to so many octaves. */
  strays(octaves: number): Signal;
  /** The factor on the frequency as a hard stroke stretches what it hits: by `cents` at full strength, and gone after `seconds`. */
  stretched(cents: Value, seconds: number, heldSeconds?: number): Signal;
}

/**
 * What a hand does to pluck or strike a note. Of `params` it follows `hardness`, from 0 to 1, and `human`, where the instrument has them.
 *
 * @example
 * const { strength, contact } = strike(note, {}, params);
 * plectrum(point, { stroke: note, force: strength, slip: contact.mul(2.5e-5) });
 */
export function strike(note: Note, setup: StrikeSetup = {}, params: Partial<ParamSignals<string>> = {}): Strike {
  const {
    exponent = 1.4,
    hardnessOctaves = 4.32,
    velocityOctaves = 2.16,
    measuredAt = 1,
    strayOctaves = { strength: 0.07, contact: 0 },
  } = setup;
  const { hardness = signal(0.5), human = signal(0) } = params;
  const strays = (octaves: number): Signal => exp2(chance().mul(human.mul(octaves)));
  const strength = pow(note.velocity, exponent).mul(strays(strayOctaves.strength));
  const harder = hardness.sub(0.5).mul(hardnessOctaves).add(note.velocity.sub(measuredAt).mul(velocityOctaves));
  return {
    strength,
    contact: strays(strayOctaves.contact).div(exp2(harder)),
    strays,
    // Tension grows with the square of the amplitude.
    stretched(cents: Value, seconds: number, heldSeconds = 0): Signal {
      const left = afterStrike(note, seconds)
        .sub(heldSeconds)
        .div(seconds - heldSeconds)
        .clamp(0, 1)
        .complement();
      return left
        .square()
        .square()
        .mul(
          strength
            .square()
            .mul(cents)
            .mul(Math.LN2 / 1200),
        )
        .add(1);
    },
  };
}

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
