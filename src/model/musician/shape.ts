/**
 * How a player shapes a note whose length is known. It is drawn in, leant on, and tapered, by more before a rest than
 * before a note that is joined to it.
 *
 *           .-'''-.
 *        .'         '.__ joined
 *       /              \
 *      | entry          | exit
 */
import { Gap } from "../compiled.ts";
import type { Note } from "../note.ts";
import { mix } from "../../signal/math.ts";
import type { Signal } from "../../signal/signal.ts";
import { eased, smoothed } from "./drift.ts";
import { ifRepeated, ifTied } from "./joins.ts";

/** How those who play an instrument shape a long note. Each pair is for the softest notes and the loudest. */
export interface Shaping {
  /** The part of its dynamic with which it begins after a rest. */
  readonly entry: readonly [soft: number, loud: number];
  /** The seconds in which it comes to its top. */
  readonly rise: readonly [soft: number, loud: number];
  /** The most seconds over which it is tapered. The default is 0.9. */
  readonly taper?: number;
  /** The part of its dynamic that is left at its end, before a rest. */
  readonly exit: number;
  /** The part that is left where it meets a note that is joined to it. */
  readonly joint: number;
  /** The part of a player's leaning in and out that is left when nothing is phrased. The default is 1. */
  readonly unphrased?: number;
  /** The longest gap that is slurred, in seconds. Beyond it, or on the same key, the notes are articulated. */
  readonly slursUpTo: number;
}

/** In seconds: a note of the first length is not shaped at all, and one of the second fully. */
const LONG = [0.09, 0.6] as const;
/** The rise and the taper each take at most this part of a note. */
const RISE_SHARE = 0.45;
const TAPER = { share: 0.55, seconds: 0.9 };
/** The top of a shaped note lies above its dynamic, so that the whole is about as loud as a level one. */
const TOP = 1.1;
/** Under a slur the breath or the bow goes on, and this part of the dynamic is left where two notes meet. */
const SLURRED = 0.97;
/** A gap of so many seconds is a rest, for the notes on either side of it. */
const BREATHING = 0.25;
/** A live key cannot be drawn in, since it has to speak at once. It begins at this part, and blooms for so many seconds. */
const BLOOM = { entry: 0.85, seconds: 0.35 };
/** The time constant with which arm and breath follow a change of plan, in seconds. */
const FOLLOWING = 0.02;

/** The factor on a note's dynamic as it goes on. `amount` is from 0, for a level note, to 1. */
export function shapeOf(note: Note, dynamic: Signal, amount: Signal, shaping: Shaping): Signal {
  const { length, elapsed } = note;
  const isLive = length.below(0);
  const depth = isLive.max(eased(length.sub(LONG[0]).div(LONG[1] - LONG[0]))).mul(amount);
  const edge = (gap: Signal, alone: Signal | number): Signal =>
    ifTied(gap, SLURRED, mix(shaping.joint, alone, gap.sub(Gap.touching).div(BREATHING).clamp(0, 1).sqrt()));
  const entry = mix(edge(note.gapBefore, mix(...shaping.entry, dynamic)), BLOOM.entry, isLive);
  const exit = mix(edge(note.gapAfter, shaping.exit), TOP, isLive);
  const rise = mix(
    mix(...shaping.rise, dynamic)
      .min(length.mul(RISE_SHARE))
      .max(1e-3),
    BLOOM.seconds,
    isLive,
  );
  const taper = length.mul(TAPER.share).clamp(1e-3, shaping.taper ?? TAPER.seconds);
  const risen = elapsed.div(rise).min(1).complement().square().complement();
  const tapered = elapsed.sub(length.sub(taper)).div(taper).clamp(0, 1).square();
  return smoothed(mix(1, mix(mix(entry, TOP, risen), exit, tapered), depth), FOLLOWING, mix(1, entry, depth));
}

/** 1 if two notes of a line are parted by the tongue or a change of bow, and 0 if they are slurred. */
export function isParted(gap: Signal, interval: Signal, { slursUpTo }: Shaping): Signal {
  return ifTied(gap, 0, gap.below(slursUpTo, ifRepeated(interval, 1, 0), 1));
}
