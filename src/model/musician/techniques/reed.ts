/** How a reed is blown. */
import type { ReedOptions } from "../../../parts/bore/reed.ts";
import { exp2, mix, pow } from "../../../signal/math.ts";
import { Signal, signal, type Value } from "../../../signal/signal.ts";
import type { ParamSignals } from "../../stage.ts";
import { breathe, roughened, type Roughness, type Tonguing } from "../breath.ts";
import type { OverRange } from "../fingering.ts";
import { ifJoined } from "../joins.ts";
import type { Played } from "../performance.ts";

/** A reed and its mouthpiece, as the player finds them. The defaults are near a clarinet's. */
export interface ReedSetup extends Roughness {
  /** In the mouth, at the softest and the loudest, as a part of the pressure that shuts the reed. The default is 0.45 and 0.6. */
  readonly pressure?: readonly [soft: Value, loud: Value];
  /** That closing pressure at the usual dynamic, which sets the size of the waves. The default is 1. */
  readonly unit?: number;
  /** The gap at rest, as in `reed`. The default is 0.3. */
  readonly opening?: OverRange;
  /** The part by which the lip lets it open further at the start of a note. The default is 0.5. */
  readonly accent?: number;
  /** The reed's resonance under the lip. The default is 3000 Hz. */
  readonly reedHz?: OverRange;
  /** Its quality. The default is 1. */
  readonly reedQ?: number;
  /** The factors on that frequency and on the gap at the softest, where the lip takes more of the reed. The default is 1 for both. */
  readonly softLip?: readonly [frequency: number, opening: number];
  /** The part of its travel over which the reed curls shut, at the softest and the loudest. The default is 0.23 and 0.08. */
  readonly curl?: readonly [soft: Value, loud: Value];
}

const TONGUING: Tonguing = {
  step: 0.6,
  leak: 0.15,
  flutter: 0.1,
  help: { seconds: 0.022, periods: 3, onSlur: 0.15, onLeap: 2.2 },
};
/** The lip's unsteadiness. */
const DRIFT_OCTAVES = { opening: 0.015, curl: 0.4 };
/** What the parameters do over their whole travel. */
const STIFFER_OCTAVES = { pressure: -1.2, curl: 1.5 };
const TIGHTER_OCTAVES = -0.4;
/** A slack jaw at the start of a note, and after a leap down, which keeps the reed from squeaking. */
const SLACK_JAW = { reedFrequencyFactor: 0.65, leapSemitones: 12, holdSeconds: 0.02, holdPeriods: 6 };
/** The lip takes the reed no lower than this many times the note's frequency, or it would not speak. */
const SLACKEST = 1.6;

function jawFactor({ note, fingering }: Played): Signal {
  const seconds = fingering.frequency.reciprocal().mul(SLACK_JAW.holdPeriods).add(SLACK_JAW.holdSeconds);
  const needed = ifJoined(note, note.intervalBefore.div(-SLACK_JAW.leapSemitones).clamp(0, 1), 1);
  return mix(1, SLACK_JAW.reedFrequencyFactor, note.elapsed.div(seconds).min(1).square().complement().mul(needed));
}

/**
 * What breath, tongue, jaw and lip do to a reed, as the options of `reed`. Of `params` it follows `reedStiffness`, `embouchure` and
 * `breathNoise`, each from 0 to 1, where the instrument has them.
 *
 * @example
 * reed(bore.left, blowReed(perform(player, note, params), { opening: 0.35 }));
 */
export function blowReed(
  played: Played,
  setup: ReedSetup = {},
  params: Partial<ParamSignals<string>> = {},
): ReedOptions {
  const {
    pressure = [0.45, 0.6],
    unit = 1,
    opening = 0.3,
    accent = 0.5,
    reedHz = 3000,
    reedQ,
    softLip = [1, 1],
    curl = [0.23, 0.08],
  } = setup;
  const { moving, colour } = played;
  const { frequency, overRange, shrink } = played.fingering;
  const { embouchure, blowing, onset, clear, fluttering, help } = breathe(played, TONGUING);
  const [stiffer, tighter] = [params.reedStiffness, params.embouchure].map((setting) => setting?.sub(0.5) ?? signal(0));
  const [slower, narrower] = softLip.map((factor) => pow(factor, moving.complement()));
  const lip = exp2(tighter.mul(TIGHTER_OCTAVES).add(colour.mul(DRIFT_OCTAVES.opening)));
  const cane = overRange(reedHz).mul(shrink);
  return {
    pressure: blowing
      .mul(mix(...pressure, moving.mul(exp2(stiffer.mul(STIFFER_OCTAVES.pressure)))).mul(fluttering))
      .mul(onset),
    closing: embouchure.mul(unit),
    opening: help
      .mul(accent)
      .add(1)
      .mul(clear.mul(overRange(opening).mul(narrower).mul(lip))),
    frequency: cane.mul(slower).mul(jawFactor(played)).max(frequency.mul(SLACKEST)).min(cane),
    q: reedQ,
    curl: mix(...curl, moving.min(1)).mul(exp2(stiffer.mul(STIFFER_OCTAVES.curl).add(colour.mul(DRIFT_OCTAVES.curl)))),
    ...roughened(played, setup, help.min(1), params.breathNoise),
  };
}
