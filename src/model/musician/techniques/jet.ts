/** How a jet is blown across a mouth. */
import type { JetOptions } from "../../../parts/bore/jet.ts";
import { exp2, mix } from "../../../signal/math.ts";
import type { Value } from "../../../signal/signal.ts";
import type { ParamSignals } from "../../stage.ts";
import { breathe, roughened, type Roughness, type Tonguing } from "../breath.ts";
import type { OverRange } from "../fingering.ts";
import type { Played } from "../performance.ts";

/** A flute's mouth, as the player finds it. The defaults suit a pipe that keeps three quarters of a wave on each trip. */
export interface JetSetup extends Roughness {
  /** The jet's drive at the usual dynamic, as in `jet`. The default is 1. */
  readonly strength?: Value;
  /** A factor on the size of the waves, which changes nothing else. The default is 1. */
  readonly unit?: number;
  /** How far a unit of wave moves the jet at the loudest, as `sensitivity` in `jet`. The default is 0.8. */
  readonly jetGain?: OverRange;
  /** The factor on that at the softest. The default is 0.7. */
  readonly softGain?: number;
  /** The jet's aim off the edge at the loudest, in half widths. The default is 0.45. */
  readonly offset?: OverRange;
  /** The widest that the player aims. By default there is no limit. */
  readonly widestOffset?: number;
}

const TONGUING: Tonguing = {
  step: 0.85,
  leak: 0.15,
  flutter: 0.35,
  help: { seconds: 0.016, periods: 5, onSlur: 0.22, onLeap: 1.25 },
};
/** The tongue lets go a puff that answers the wave this much more than the breath behind it. */
const PUFF_GAIN = 2.8;
/** How the aim moves with the lips' unsteadiness and with the effort, and the most that both do. */
const AIM_OCTAVES = { drift: 0.14, effort: 1.6, most: 0.6 };
/** The part of its offset that the softest note has, and the most that the parameter makes of it. */
const OFFSET = { whenSoft: 0.4, mostFactor: 1.4 };

/**
 * What breath, tongue and lips do on a flute, as the options of `jet`. Of `params` it follows `jetSpeed`, a factor, and `embouchure`
 * and `breathNoise`, each from 0 to 1, where the instrument has them.
 *
 * @example
 * jet(pipe.left, blowJet(perform(player, note, params)));
 */
export function blowJet(played: Played, setup: JetSetup = {}, params: Partial<ParamSignals<string>> = {}): JetOptions {
  const { strength = 1, unit = 1, jetGain = 0.8, softGain = 0.7, offset = 0.45, widestOffset = 100 } = setup;
  const { moving, effort, colour } = played;
  const { frequency, overRange } = played.fingering;
  const { embouchure, blowing, onset, clear, fluttering, help, rush } = breathe(played, TONGUING);
  const chosen = params.embouchure ? exp2(params.embouchure.mul(2)).sub(1).min(OFFSET.mostFactor) : 1;
  const straying = exp2(colour.mul(AIM_OCTAVES.drift).add(effort.sub(1).mul(AIM_OCTAVES.effort)).min(AIM_OCTAVES.most));
  const aim = overRange(offset)
    .mul(mix(OFFSET.whenSoft, 1, moving))
    .mul(chosen)
    .mul(straying)
    .min(widestOffset);
  // A jet aimed beside the edge answers a faint wave less, and the player makes up for it.
  const beside = aim.square().add(1);
  const sensitivity = overRange(jetGain)
    .mul(mix(softGain, 1, moving))
    .mul(beside.mul(beside.sqrt()));
  // A soft note has a thinner, slower jet, which drives less and which the same wave bends further.
  const thickness = embouchure.mul(unit);
  return {
    frequency: frequency.mul(params.jetSpeed ?? 1),
    strength: thickness
      .mul(blowing)
      .mul(clear.mul(fluttering.mul(strength)))
      .mul(onset),
    sensitivity: help.mul(PUFF_GAIN).add(1).mul(sensitivity).div(thickness),
    offset: aim,
    ...roughened(played, setup, rush, params.breathNoise),
  };
}
