/** What every wind player does with the breath and the tongue. */
import { exp2, fromDecibels, log2, mix } from "../../signal/math.ts";
import { Signal, type Value } from "../../signal/signal.ts";
import { controlInterval, recur } from "../../signal/state.ts";
import { curve, table } from "../../signal/table.ts";
import { noiseFor, USUAL_DYNAMIC } from "./controls.ts";
import { smoothed, tickPace } from "./drift.ts";
import type { OverRange } from "./fingering.ts";
import { ifJoined, ifRepeated, leapOf } from "./joins.ts";
import type { Played } from "./performance.ts";
import { accent, onsetOf, breathBehind, untongued } from "./tongue.ts";

/**
 * A player who wants less sound blows less and yields with the embouchure too, so that the reed, the lips or the jet stay
 * above their threshold. So the pressure in the mouth is `embouchure` times `blowing` times `onset`. All but the last are control
 * signals, so it costs least to multiply by that one last.
 */
export interface Breath {
  /** The pressure that the embouchure is set for: 1 at the usual dynamic. */
  readonly embouchure: Signal;
  /** From 0 to 1: how much of it there is. */
  readonly blowing: Signal;
  /** The same for a reed that no embouchure touches. */
  readonly unyielding: Signal;
  /** From 0 to 1 at audio rate, as the tongue first leaves. */
  readonly onset: Signal;
  /** 1 while the tongue is out of the way, and less while it parts two notes or stops a short one. */
  readonly clear: Signal;
  /** The factor near 1 by which flutter tonguing moves the breath. */
  readonly fluttering: Signal;
  /** The help that the player gives the start of a note: about 1 at first, and then dying away. */
  readonly help: Signal;
  /** The part of that help which a slur needs, with no tongue. */
  readonly support: Signal;
  /** From about 1 down to 0: the rush of air as the tongue leaves. A slur has none. */
  readonly rush: Signal;
}

/** How the breath and the tongue are used on one kind of instrument. */
export interface Tonguing {
  /** The part of the breath that the tongue lets go at once. The tone blooms as the rest arrives. */
  readonly step: number;
  /** What is left of `clear` under a light tongue. */
  readonly leak: number;
  /** The part by which flutter tonguing moves the breath. */
  readonly flutter: number;
  /** True if the tongue helps wide slurs down. By default it does not. */
  readonly brushes?: boolean;
  /** A start is helped for so many seconds and periods. A step is slurred with `onSlur` of that help, and a leap with `onLeap`. */
  readonly help: Readonly<Record<"seconds" | "periods" | "onSlur" | "onLeap", number>>;
  /** A soft note grows slowly, so within a line it is helped for up to this much longer. The default is 0. */
  readonly softSeconds?: number;
}

/** How rough the air or the rosin is. */
export interface Roughness {
  /** In a held note, at the middle of the parameter for it. */
  readonly noise?: OverRange;
  /** The frequency above which it falls away. */
  readonly eddiesHz?: number;
  /** The factor by which the attack adds to it. */
  readonly attackNoise?: number;
}

/** The tone stops growing by itself this far above the usual dynamic. */
const SATURATED = 0.25;
/** As the breath comes and goes the embouchure yields down to a `part`, and it is never set for less than the `least`. */
const YIELDING = { part: 0.12, least: 0.002, fastestSeconds: 0.015 };
/** The least time constant with which it grows firmer. */
const FIRMING_SECONDS = 0.005;
/** A short note is stopped by the tongue, and a long one is let go by the breath. */
const ENDINGS: Readonly<Record<"tongue" | "breath", readonly [noteSeconds: number, releaseFactor: number]>> = {
  tongue: [0.12, 0.6],
  breath: [0.4, 2],
};
const TONGUE = { leavingSeconds: 0.0015, landingSeconds: 0.009 };
/** A slur is helped for longer, while the fingers move, and with no jolt. After a leap a note takes more of its periods to speak. */
const SLUR = { moreSeconds: 0.03, risingSeconds: 0.003, leapPeriodsFactor: 2 };
/** A wide slur down is brushed with the tongue, whose release starts the low note. Otherwise the high one might go on. */
const LEGATO_TONGUE = { fromSemitones: 4, fullySemitones: 9, seconds: 0.02 };
/** Where soft or quick notes overlap and are tongued all the same, as on brass, the tongue says "du": it stops only this part as much. */
const SOFT_TONGUE = { overlapSeconds: 0.004, quickSeconds: 0.12, part: 0.4 };
/** A note is soft below this dynamic. */
const SOFT = 0.5;

function helpFor(
  played: Played,
  { help: { seconds, periods, onSlur, onLeap }, softSeconds = 0 }: Tonguing,
): Pick<Breath, "help" | "support" | "rush"> {
  const { note, reading, bite } = played;
  const leap = leapOf(note);
  const slurred = ifJoined(note, reading.partedBefore.complement(), 0);
  const speaking = mix(1, SLUR.leapPeriodsFactor, leap).mul(periods).div(played.fingering.frequency);
  const faint = ifJoined(note, played.dynamic.div(SOFT).complement().max(0), 0);
  const lasting = speaking.add(slurred.mul(SLUR.moreSeconds).add(faint.mul(softSeconds)).add(seconds));
  const given = accent(note, played, lasting, mix(onSlur, bite.mul(onLeap), leap.square()));
  const help = smoothed(given, SLUR.risingSeconds, bite);
  const support = help.mul(slurred);
  return { help, support: support.min(1), rush: help.sub(support).min(1) };
}

/** An embouchure that leapt would meet the last dynamic's waves, which are far too large or too small for it, with a bang. */
function unhurried(wanted: Signal): Signal {
  const [least, most] = [-YIELDING.fastestSeconds, FIRMING_SECONDS].map((seconds) =>
    Math.exp(controlInterval() / seconds),
  );
  return recur((before) => before.below(1e-9, wanted, wanted.clamp(before.mul(least), before.mul(most))), {
    rate: "control",
  });
}

function firmnessOf({ note, dynamic }: Played): Signal {
  const { overlapSeconds, quickSeconds, part } = SOFT_TONGUE;
  const legato = note.length.below(quickSeconds, part, mix(part, 1, dynamic.div(SOFT).min(1).square().square()));
  return note.gapAfter.below(-overlapSeconds, ifRepeated(note.intervalAfter, 1, legato), 1);
}

function legatoTongue({ note }: Played): Signal {
  const { fromSemitones, fullySemitones, seconds } = LEGATO_TONGUE;
  const touch = note.intervalBefore
    .add(fromSemitones)
    .div(fromSemitones - fullySemitones)
    .clamp(0, 1);
  return note.elapsed.below(seconds, ifJoined(note, touch, 0), 0);
}

/** What any wind player does with the breath and the tongue. The techniques for reeds, lips and jets are built on it. */
export function breathe(played: Played, tonguing: Tonguing): Breath {
  const { step, leak, flutter, brushes } = tonguing;
  const { note, amplitude } = played;
  const { range, growthDb = 5, span = 1, evennessDb = [0] } = played.player;
  const known = note.length.below(0, 0, played.phrasing);
  const release = played.release.mul(mix(1, curve(note.length, [ENDINGS.tongue, ENDINGS.breath]), known));
  const breath = breathBehind({ ...played, release }, step);
  const yielded = mix(YIELDING.part, 1, breath);
  const grownDb = played.moving.sub(USUAL_DYNAMIC).min(SATURATED).mul(growthDb);
  const octaves = log2(amplitude.max(YIELDING.least)).mul(amplitude.below(1, span, 1));
  const evened = fromDecibels(table(evennessDb, note.pitch.sub(range[0])));
  const isStopped = note.length.below(2 * ENDINGS.tongue[0], known.below(0.5, 0, 1), 0);
  const tongue = played.held
    .sub(untongued(played))
    .mul(firmnessOf(played))
    .max(note.held.complement().mul(isStopped))
    .max(brushes ? legatoTongue(played) : 0);
  const pace = (before: Signal): Signal =>
    tongue.below(before, tickPace(TONGUE.leavingSeconds), tickPace(TONGUE.landingSeconds));
  const touching = recur((before) => mix(before, tongue, pace(before)), { rate: "control" });
  return {
    embouchure: unhurried(yielded.mul(evened).mul(exp2(octaves.sub(grownDb.mul(Math.log2(10) / 20))))),
    blowing: breath.div(yielded).mul(played.sustaining),
    unyielding: breath,
    onset: onsetOf(note, played, step),
    clear: mix(1, leak, touching),
    fluttering: played.flutter.mul(flutter).add(1),
    ...helpFor(played, tonguing),
  };
}

/** An exciter's `noise` and `eddies`. `attack` is from 0 to about 1, and `setting` is the parameter. */
export function roughened(
  { fingering }: Played,
  { noise = 0.15, eddiesHz = 800, attackNoise = 3 }: Roughness,
  attack: Signal,
  setting: Value = 0.5,
): { noise: Signal; eddies: number } {
  return {
    noise: attack
      .mul(attackNoise)
      .add(1)
      .mul(noiseFor(setting, fingering.overRange(noise))),
    eddies: eddiesHz,
  };
}
