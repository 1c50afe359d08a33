/** What every wind player does with the breath and the tongue. */
import {
  accent,
  curve,
  follow,
  fromDecibels,
  mix,
  type Note,
  pow,
  type Signal,
  swell,
  table,
  tongued,
  untongued,
  type Value,
} from "windwire/model";
import { ifJoined } from "./joins.ts";
import type { SustainedMeasurements } from "./player.ts";
import { type Performance, USUAL_DYNAMIC } from "./performance.ts";

export interface BlownMeasurements extends SustainedMeasurements {
  /** The dB by which the tone grows from a dynamic of 0 to one of 1 as it leaves the threshold. The embouchure gives the rest. */
  readonly growthDb: number;
  /** Its range below the usual dynamic, in dB, as a part of a woodwind's. The default is 1. */
  readonly span?: number;
  /** Written by `npm run tune`: the dB by which the player blows each key harder, where the instrument favours it less. */
  readonly evennessDb?: readonly number[];
}

/**
 * A player who wants less sound blows less and yields with the embouchure too, so that the reed, the lips or the jet stay
 * above their threshold. So the pressure in the mouth is `embouchure` times `blowing`. All are at audio rate.
 */
export interface Air {
  /** The pressure that the embouchure is set for: 1 at the usual dynamic. */
  readonly embouchure: Signal;
  /** From 0 to 1: how much of it there is. */
  readonly blowing: Signal;
  /** 1 while the tongue is out of the way, and near 0 while it parts two notes or stops a short one. */
  readonly clear: Signal;
}

/** A start is helped for so many seconds and periods. A step is slurred with `onSlur` of that help, and a leap with `onLeap`. */
export type Lead = Readonly<Record<"seconds" | "periods" | "onSlur" | "onLeap", number>>;

/** The tone stops growing by itself this far above the usual dynamic. */
const SATURATED = 0.25;
/** As the breath comes and goes the embouchure yields down to this part, and it is never set for less than the second. */
const YIELDING = { part: 0.12, least: 0.002 };
/** A note of the first length in seconds is stopped by the tongue, and one of the second is let go by the breath, with these factors on the release. */
const ENDINGS = { tongue: [0.12, 0.6], breath: [0.4, 2] } as const;
/** The time constants with which the tongue leaves and lands, in seconds. */
const TONGUE = { leaving: 0.0015, landing: 0.009 };

/** A slur of so many semitones is a leap. Any is helped for so many seconds more, while the fingers move, and with no jolt. */
const SLUR = { leap: 5, seconds: 0.03, rising: 0.003 };

/** What the player adds at the start of a note, as in `accent`. */
export function leadInto(note: Note, played: Performance, { seconds, periods, onSlur, onLeap }: Lead): Signal {
  const leap = note.intervalBefore.abs().div(SLUR.leap).min(1);
  const slurring = ifJoined(note, played.reading.partedBefore.complement().mul(SLUR.seconds), 0);
  const lasting = played.fingering.frequency.reciprocal().mul(periods).add(slurring.add(seconds));
  const help = accent(note, played, lasting, mix(onSlur, played.bite.mul(onLeap), leap.square()).held());
  return follow(help, SLUR.rising, played.bite);
}

/** As `Air.clear`. `stopping` is 1 while the tongue ends a note. */
export function tongueClear(played: Performance, stopping: Value = 0): Signal {
  const parted = played.gate.sub(untongued(played)).max(stopping);
  return swell(parted, 1, TONGUE.landing, TONGUE.leaving).complement();
}

/** `step` is as in `tongued`. */
export function breathe(
  { range, growthDb: growth, span = 1, evennessDb: evenness = [0] }: BlownMeasurements,
  note: Note,
  played: Performance,
  phrasing: Signal,
  step = 1,
): Air {
  const known = note.length.below(0, 0, phrasing);
  const release = played.release.mul(mix(1, curve(note.length, [ENDINGS.tongue, ENDINGS.breath]), known));
  const breath = tongued(note, { ...played, release }, step);
  const yielded = mix(YIELDING.part, 1, breath);
  const grown = fromDecibels(played.moving.sub(USUAL_DYNAMIC).min(SATURATED).mul(growth));
  const evened = fromDecibels(table(evenness, note.pitch.sub(range[0])));
  const stopped = note.length.below(2 * ENDINGS.tongue[0], known.below(0.5, 0, 1), 0).held();
  return {
    embouchure: yielded.mul(
      pow(played.amplitude.max(YIELDING.least), played.amplitude.below(1, span, 1))
        .mul(evened)
        .div(grown),
    ),
    blowing: breath.div(yielded).mul(played.sustaining),
    clear: tongueClear(played, note.gate.complement().mul(stopped)),
  };
}
