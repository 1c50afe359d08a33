import type { ChosenSound } from "../../engine/events.ts";
import type { Followed } from "../../engine/neighbours.ts";
import type { NoteMarks, Part, TimedMessage } from "../midi/sequence.ts";

/** A note, with what its channel was set to when it began. Times are in seconds, and channels count from 0. */
export interface ScoreNote extends ChosenSound, Followed {
  readonly type: "note";
  readonly time: number;
  readonly channel: number;
  readonly key: number;
  /** From 0 to 1, as is the factor for its channel's volume and expression. */
  readonly velocity: number;
  readonly volume: number;
  /** As in `Channel`. */
  readonly reverb: number;
  /** Only a note of a written score has these. */
  readonly marks?: NoteMarks;
  readonly part?: Part;
  /** When its key comes up, and when no pedal holds it any longer either. */
  end: number;
  until: number;
}

export interface ScoreRelease {
  readonly type: "release";
  readonly time: number;
  readonly note: ScoreNote;
  readonly velocity?: number;
}

export interface ScoreControl extends TimedMessage {
  readonly type: "control";
}

export type Step = ScoreNote | ScoreRelease | ScoreControl;
