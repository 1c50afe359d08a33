/** How lips are buzzed. */
import type { LipsOptions } from "../../../parts/bore/lips.ts";
import { exp2, mix } from "../../../signal/math.ts";
import { Signal, type Value } from "../../../signal/signal.ts";
import type { ParamSignals } from "../../stage.ts";
import { breathe, roughened, type Roughness, type Tonguing } from "../breath.ts";
import { USUAL_DYNAMIC } from "../controls.ts";
import type { OverRange } from "../fingering.ts";
import { ifJoined } from "../joins.ts";
import type { Played } from "../performance.ts";

/** A mouthpiece, and the lips that suit it. The defaults suit a resonance that stands some twenty times above the bore's impedance. */
export interface LipsSetup extends Roughness {
  /** In the mouth, at the softest and the loudest, as in `lips`. The default is 0.5 and 1. */
  readonly pressure?: readonly [soft: Value, loud: Value];
  /** The pressure that parts them at the usual dynamic, which sets the size of the waves. The default is 1. */
  readonly unit?: number;
  /** The part by which the start of a note exceeds its pressure. The default is 0.5. */
  readonly accent?: number;
  /** Factors on the burst that starts the lips, at the softest and the loudest. The default is 1.8 and 0.2: a loud note needs less. */
  readonly burst?: readonly [soft: number, loud: number];
  /** The lips' own frequency as a part of the note's. The default is 0.82. */
  readonly lipRatio?: Value;
  /** Its quality. The default is 8. */
  readonly lipQ?: Value;
  /** As in `lips`, at the usual dynamic. The default is 0.3. */
  readonly opening?: OverRange;
  /** As in `lips`. The default is -0.06. */
  readonly rest?: number;
  /** As in `lips`, at the usual dynamic. The default is 0.15. */
  readonly softness?: OverRange;
  /** How the lips open wider and meet more abruptly, over the whole dynamic range. The default is 1.4 and -2.5. */
  readonly louderOctaves?: Readonly<Record<"opening" | "softness", number>>;
}

/** What a brass player does. */
export interface Buzzing {
  /** The options of `lips`. */
  readonly lips: LipsOptions & { readonly opening: Signal };
  /** The harmonic that the throat favours, and the part of the wave that it sends back early to do that. */
  readonly throat: Readonly<Record<"harmonic" | "share", Signal>>;
  /** A factor on the tube's length: a growing tone is sharp, so the player starts low. */
  readonly lengthening: Signal;
  /** As in `fingeredBore`. */
  readonly leak: Signal;
}

const TONGUING: Tonguing = {
  step: 1,
  leak: 0.2,
  flutter: 0.3,
  help: { seconds: 0.008, periods: 3, onSlur: 0.2, onLeap: 1 },
  softSeconds: 0.03,
};
/** The burst that starts the lips parts them further too, by this part. */
const BURST_OPENING = 0.9;
const DRIFT_OCTAVES = { opening: 0.06, softness: -0.15 };
const SCOOP = { cents: 48, periods: 22, whenJoined: 0.5 };
/** A long tube holds a note for many of its periods, so in a quick change the player lets the valves spill it. */
const LEAK = { most: 0.9, leapSemitones: 3, fullBelowHz: 80 };
/** The throat does more at the start of a note, before the bell has answered. */
const THROAT = { heldShare: 0.45, startingShare: 0.9, startingSeconds: 0.08 };

/**
 * What breath, tongue, lips and throat do on a brass instrument. Of `params` it follows `lipTension`, a factor on the lips'
 * frequency, and `breathNoise`, from 0 to 1, where the instrument has them.
 *
 * @example
 * lips(bore.left, blowLips(perform({ range, style: "brass" }, note, params)).lips);
 */
export function blowLips(played: Played, setup: LipsSetup = {}, params: Partial<ParamSignals<string>> = {}): Buzzing {
  const {
    pressure = [0.5, 1],
    unit = 1,
    accent = 0.5,
    lipRatio = 0.82,
    lipQ = 8,
    opening = 0.3,
    rest = -0.06,
    softness = 0.15,
  } = setup;
  const { louderOctaves = { opening: 1.4, softness: -2.5 } } = setup;
  const { note, dynamic, moving, colour, settled, bite } = played;
  const { frequency, overRange, grip } = played.fingering;
  const { embouchure, blowing, onset, clear, fluttering, help } = breathe(played, TONGUING);
  const { lipTension = 1 } = params;
  const factor = (name: keyof typeof DRIFT_OCTAVES): Signal =>
    exp2(moving.sub(USUAL_DYNAMIC).mul(louderOctaves[name]).add(colour.mul(DRIFT_OCTAVES[name])));
  const burst = help.mul(mix(...(setup.burst ?? [1.8, 0.2]), dynamic));
  const sagging = settled.mul(frequency.div(SCOOP.periods)).complement().max(0);
  return {
    lips: {
      pressure: blowing
        .mul(clear.mul(mix(...pressure, moving).mul(fluttering)))
        .mul(burst.mul(accent).add(1))
        .mul(onset),
      firmness: embouchure.mul(unit),
      frequency: frequency.mul(lipTension).mul(lipRatio),
      q: lipQ,
      opening: burst
        .mul(BURST_OPENING)
        .add(1)
        .mul(overRange(opening).mul(factor("opening"))),
      rest,
      softness: overRange(softness).mul(factor("softness")),
      ...roughened(played, setup, help, params.breathNoise),
    },
    throat: {
      harmonic: grip.harmonic.mul(lipTension).add(0.5).floor().max(1),
      share: mix(THROAT.startingShare, THROAT.heldShare, note.elapsed.div(THROAT.startingSeconds).min(1).square()),
    },
    leak: note.intervalBefore
      .div(LEAK.leapSemitones)
      .square()
      .min(1)
      .mul(frequency.reciprocal().mul(LEAK.fullBelowHz).min(1).square().mul(LEAK.most)),
    lengthening: exp2(sagging.square().mul(bite.mul(ifJoined(note, SCOOP.whenJoined, 1)).mul(SCOOP.cents / 1200))),
  };
}
