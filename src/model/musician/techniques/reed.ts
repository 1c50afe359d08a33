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
  /** A factor on that. The player keeps `pressure` above what the reed needs to speak, and this can take it below. The default is 1. */
  readonly breath?: Value;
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
  /** The harmonic of the note below which that lip never takes the reed. A well-damped reed needs about 2 over its quality. The default is 1.6. */
  readonly lowestHarmonic?: number;
  /** The part of its travel over which the reed curls shut, at the softest and the loudest. The default is 0.23 and 0.08. */
  readonly curl?: readonly [soft: Value, loud: Value];
}

const TONGUING: Tonguing = {
  step: 0.6,
  leak: 0.15,
  flutter: 0.1,
  brushes: true,
  help: { seconds: 0.022, periods: 3, onSlur: 0.15, onLeap: 2.2 },
};
/** The lip's unsteadiness. */
const DRIFT_OCTAVES = { opening: 0.015, curl: 0.4 };
/** What the parameters do over their whole travel. */
const STIFFER_OCTAVES = { pressure: -1.2, curl: 1.5 };
const TIGHTER_OCTAVES = -0.4;
/** A slack jaw keeps the reed from squeaking as a note starts. After a leap down it takes the reed near the new note, to stop the old one. */
const SLACK_JAW = {
  startingFactor: 0.65,
  leapHarmonic: 3,
  overLowest: 1.2,
  leapSemitones: 12,
  holdSeconds: 0.02,
  holdPeriods: 6,
};
/** After a silence the lowest keys have to grow anew, and on a cone their octave grows faster. So the jaw stays slack for more periods. */
const BOTTOM = { semitones: 7, silentSeconds: 0.005, morePeriods: 14 };
/** The lip takes the reed no lower than this many times the note's frequency, or it would not speak. */
const SLACKEST = 1.6;
/** The breath stays this many times above the reed's threshold, and in a slur further. */
const MARGIN = { held: 1.33, slurred: 1.53 };
/** Through a slur the lip lets go of the reed, by this part of the way to its loudest hold. */
const SLURRING_LIP = 0.4;

/** The reed's resonance under a lip that would hold it at `usual`, as the jaw moves it. */
function slackened({ note, player, fingering: { frequency } }: Played, usual: Signal, lowestHarmonic: number): Signal {
  const depth = note.pitch.sub(player.range[0]).div(BOTTOM.semitones).clamp(0, 1).complement();
  const waiting = ifJoined(note, note.gapBefore.below(BOTTOM.silentSeconds, 0, depth.mul(BOTTOM.morePeriods)), 0);
  const seconds = waiting.add(SLACK_JAW.holdPeriods).div(frequency).add(SLACK_JAW.holdSeconds);
  const needed = ifJoined(note, note.intervalBefore.div(-SLACK_JAW.leapSemitones).clamp(0, 1).square(), 1);
  const slack = ifJoined(
    note,
    usual.min(frequency.mul(Math.max(SLACK_JAW.leapHarmonic, SLACK_JAW.overLowest * lowestHarmonic))),
    usual.mul(SLACK_JAW.startingFactor),
  );
  const dropped = note.elapsed.div(seconds).min(1).square().complement().mul(needed);
  return mix(usual.reciprocal(), slack.reciprocal(), dropped).reciprocal();
}

/**
 * The least pressure at which a reed speaks on a lossless bore, as a part of the one that shuts it. A reed that is curled far, or
 * too slow to follow the note in full, needs more than the usual third. `ratio` is the note's frequency over the reed's.
 */
function thresholdOf(curl: Signal, ratio: Signal, q: number): Signal {
  const springy = ratio.square().complement();
  const following = springy.div(springy.square().add(ratio.div(q).square())).clamp(0.4, 1);
  return curl.add(1).div(following.mul(4).add(1));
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
    reedQ = 1,
    softLip = [1, 1],
    lowestHarmonic = SLACKEST,
    curl = [0.23, 0.08],
  } = setup;
  const { moving, colour } = played;
  const { frequency, overRange, shrink } = played.fingering;
  const { embouchure, blowing, onset, clear, fluttering, help, support, rush } = breathe(played, TONGUING);
  const [stiffer, tighter] = [params.reedStiffness, params.embouchure].map((setting) => setting?.sub(0.5) ?? signal(0));
  const [slower, narrower] = softLip.map((factor) => pow(factor, moving.complement()));
  const lip = exp2(tighter.mul(TIGHTER_OCTAVES).add(colour.mul(DRIFT_OCTAVES.opening)));
  const cane = overRange(reedHz).mul(shrink);
  const held = cane.mul(slower).max(frequency.mul(lowestHarmonic)).min(cane);
  const curled = mix(...curl, mix(moving, 1, support.mul(SLURRING_LIP)).min(1)).mul(
    exp2(stiffer.mul(STIFFER_OCTAVES.curl).add(colour.mul(DRIFT_OCTAVES.curl))),
  );
  const meant = mix(...pressure, moving.mul(exp2(stiffer.mul(STIFFER_OCTAVES.pressure))));
  const least = thresholdOf(curled, frequency.div(held), reedQ).mul(mix(MARGIN.held, MARGIN.slurred, support));
  return {
    pressure: blowing
      .mul(
        meant
          .max(least)
          .mul(setup.breath ?? 1)
          .mul(fluttering),
      )
      .mul(onset),
    closing: embouchure.mul(unit),
    opening: help
      .mul(accent)
      .add(1)
      .mul(clear.mul(overRange(opening).mul(narrower).mul(lip))),
    frequency: slackened(played, held, lowestHarmonic).max(frequency.mul(SLACKEST)).min(cane),
    q: reedQ,
    curl: curled,
    ...roughened(played, setup, rush, params.breathNoise),
  };
}
