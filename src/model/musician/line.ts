import { Gap } from "../compiled.ts";
import type { Note } from "../note.ts";
import { mix } from "../../signal/math.ts";
import { signal, type Signal } from "../../signal/signal.ts";
import { ifTied } from "./joins.ts";
import { isParted, shapeOf, type Shaping } from "./shape.ts";

/** What a player who reads ahead does with a note. */
export interface Reading {
  /** The factor on its dynamic as it swells and tapers. */
  readonly shape: Signal;
  /** 1 if it is joined to the note before but starts anew, by the tongue or a change of bow. */
  readonly partedBefore: Signal;
  /** The same for the note after. */
  readonly partedAfter: Signal;
  /** 1 if a note that is known will be joined to it. */
  readonly leadsOn: Signal;
  /** 1 in the moments before the next note takes over. */
  readonly handingOver: Signal;
  /** 1 at the start of a live key's note that came so soon after the last that there was no time to part them. */
  readonly catchingUp: Signal;
  /** A factor on the depth of the vibrato. */
  readonly vibrato: Signal;
  /** A factor on the speed with which the vibrato comes. */
  readonly eagerness: Signal;
  /** A factor on the time of the release. */
  readonly lingering: Signal;
}

/** How much a player shapes the notes of a line. */
export interface Phrasing {
  /** The parameter that `phrasingControl` declares. */
  readonly amount: Signal;
  /** How far those who play the instrument go at its full value. */
  readonly shaping: Shaping;
}

/** In seconds: a tongue or a turning bow interrupts the tone for about this long, and for at most this part of the note. */
const PARTING = { seconds: 0.03, share: 0.25, live: 0.015 };
/** A leap interrupts the tone by itself, so the note before it is held to within this time of its end. */
const BEFORE_LEAP = { semitones: 7, seconds: 0.012 };
/** Vibrato widens as the note swells, by this many times as much. */
const WIDENING = 1.3;
/** A player starts the vibrato sooner on a note that is shorter than so many seconds, by up to this factor. */
const EAGER = { seconds: 1.2, most: 4 };
/** A live key is tapered after it is up, by a release that is so many times as long. */
const LIVE_TAPER = 2;

/** For a player who takes each note as it comes. */
export function sightless(): Reading {
  const [no, same] = [signal(0), signal(1)];
  return {
    shape: same,
    partedBefore: no,
    partedAfter: no,
    leadsOn: no,
    handingOver: no,
    catchingUp: no,
    vibrato: same,
    eagerness: same,
    lingering: same,
  };
}

/** A channel's own curves of breath or expression take the place of the player's swells. */
export function readAhead(note: Note, dynamic: Signal, { amount, shaping }: Phrasing): Reading {
  const { length, elapsed, gapBefore, gapAfter } = note;
  const isLive = length.below(0);
  const free = amount.mul(note.curved.complement());
  const shape = shapeOf(note, dynamic, free, shaping);
  const partedBefore = note.count.below(1.5, 0, isParted(gapBefore, note.intervalBefore, shaping));
  const leadsOn = amount.below(1e-6, 0, gapAfter.below(1.1 * Gap.touching));
  const leap = note.intervalAfter.abs().div(BEFORE_LEAP.semitones).min(1);
  // The window closes again, so that a note whose tempo has slackened goes on.
  const parting = length
    .mul(PARTING.share)
    .min(mix(PARTING.seconds, BEFORE_LEAP.seconds, leap))
    .max(gapAfter);
  const handingOver = elapsed
    .sub(length.add(ifTied(gapAfter, 0, gapAfter)))
    .abs()
    .below(parting, leadsOn.mul(isLive.complement()), 0);
  return {
    shape,
    partedBefore,
    partedAfter: isParted(gapAfter, note.intervalAfter, shaping),
    leadsOn,
    handingOver,
    catchingUp: elapsed.add(gapBefore).below(PARTING.live, partedBefore.mul(isLive), 0),
    vibrato: shape.sub(1).mul(WIDENING).add(1).max(0),
    eagerness: mix(1, signal(EAGER.seconds).div(length).clamp(1, EAGER.most), amount),
    lingering: mix(1, LIVE_TAPER, free.mul(isLive).mul(leadsOn.complement())),
  };
}
