/** The musician who plays a network: the same one who plays the built-in instruments. */
import {
  humanControl,
  type InstrumentDefinition,
  keyFrequency,
  log2,
  type Note,
  type ParamSignals,
  playedBy,
  type Player,
  pullCorrection,
  type PullTable,
  type Signal,
  signal,
  table,
} from "windwire/model";
import { WindwireError } from "../../../base/error.ts";
import { perform, type Played } from "../../../model/musician/performance.ts";

/** How a network is played, which decides its parameters. With several exciters, a bow comes first and a strike last. */
export type Manner = "struck" | "bowed" | "blown";

/** What the nodes and guides of one voice know of its note. */
export interface Playing {
  readonly note: Note;
  /** The frequency that it is fingered for, which the exciter then pulls to the note's. */
  readonly frequency: Signal;
  /** The periods that a wave takes along a length of 1, and the most that this is on any key. */
  readonly size: Signal;
  readonly largestSize: number;
  /** The factor on every length for vibrato and drift. */
  readonly wavering: Signal;
  /** The parameter of that name. */
  readonly human: Signal;
  /** Seconds to fall by 60 dB once the key is up. */
  readonly damping: Signal;
  readonly isBowed: boolean;
  /** True while it is being tuned. */
  readonly isTrial: boolean;
  /** Unless it is struck. */
  readonly played?: Played;
}

/** How a network is sized and tuned over its range. */
export interface Scaling {
  readonly manner: Manner;
  readonly range: readonly [number, number];
  /** For each key of the range. */
  readonly sizes: readonly number[];
  readonly pull?: PullTable;
}

const RELEASE_SECONDS = 0.04;
/** A held note's resonator is damped in so many times its `release`, by when the breath or the bow has gone. */
const DAMPING = 12;

function playerOf({ manner, range, pull }: Omit<Scaling, "sizes">): Player<"effort"> {
  return { range, pull, style: manner === "bowed" ? "bowed" : "woodwind", effort: "effort", growthDb: 4 };
}

/** The musician's parameters and gestures. A network has one way to play, and so no `articulation`. */
export function controlsOf(
  manner: Manner,
): Required<Pick<InstrumentDefinition<string, Signal>, "params" | "gestures">> {
  if (manner === "struck") {
    const release = { min: 0.02, max: 20, default: 0.3, unit: "s", help: "Time to fall 60 dB once the key is up" };
    return { params: { release, human: humanControl() }, gestures: { release: "release" } };
  }
  const {
    params: { articulation: _, ...params },
    gestures,
  } = playedBy(playerOf({ manner, range: [0, 127] }));
  return { params: { ...params, release: { ...params.release, default: RELEASE_SECONDS } }, gestures };
}

export function holding({ played }: Playing): Played {
  if (played) return played;
  throw new WindwireError("bad-model", 'a network with a bow or a breath must be played "bowed" or "blown"');
}

export function play({ manner, range, sizes, pull }: Scaling, note: Note, params: ParamSignals<string>): Playing {
  const common = (frequency: Signal): Omit<Playing, "wavering" | "damping"> => {
    const semitones = log2(frequency.div(keyFrequency(range[0]))).mul(12);
    return {
      note,
      frequency,
      size: sizes.length > 1 ? table(sizes, semitones) : signal(sizes[0]),
      largestSize: Math.max(...sizes),
      human: params.human,
      isBowed: manner === "bowed",
      isTrial: !pull,
    };
  };
  if (manner === "struck") {
    const frequency = pull ? note.frequency.div(pullCorrection(pull, note.pitch, note.velocity)) : note.frequency;
    return { ...common(frequency), wavering: signal(1), damping: params.release };
  }
  // An `articulation` is the network's own, and means nothing to the musician.
  const { articulation: _, ...known } = params;
  const played = perform(playerOf({ manner, range, pull }), note, known);
  return {
    ...common(played.fingering.frequency),
    wavering: played.fingering.length,
    damping: params.release.mul(DAMPING),
    played,
  };
}
