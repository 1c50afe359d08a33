import { type NoteEvent, sameKey } from "../events.ts";

/** What the engine knows of one lane of an instrument. Fractions start at 0.5, so that V8 stores them unboxed from the first. */
export class Voice {
  /** It may be moved to another, between control periods. */
  lane: number;
  /** A fading voice was stolen or silenced. It no longer counts, and answers to no key. */
  state: "free" | "live" | "fading" = "free";
  channel = 0;
  /** The key that it answers to. */
  key = 0.5;
  /** Where the tuning puts that key, and the semitones by which its channel's temperament and own bend move it. */
  pitch = 0.5;
  tempering = 0.5;
  bend = 0.5;
  /** The semitones of detuning that are in its pitch already, and those by which a solo line has drawn it since. */
  shift = 0.5;
  drawn = 0.5;
  /** The semitones by which a finger rocks it, where its model has no vibrato, and how many turns that has made. */
  rocked = 0.5;
  turns = 0.5;
  /** The part of its vibrato that a delay has let in so far. */
  arrived = 0.5;
  /** On its own key, from 0 to 1. */
  pressure = 0.5;
  /** Whether the key is down, and whether the key or a pedal holds the note. */
  pressed = false;
  gate = false;
  /** True if its key is up, but it has yet to last as long as the shortest note, or waits for one that will join it. */
  lingers = false;
  /** A factor on the time of its release, for the speed at which its key came up. */
  slowness = 0.5;
  /** Factors on its level: its note's `trim`, and what is left of one that was taken up in its middle. */
  trim = 0.5;
  left = 0.5;
  /** The sustain pedal as it last saw it, and whether that has come right up since its key was last held with it down. */
  pedal = 0.5;
  isDamped = false;
  /** Caught by the sostenuto pedal. */
  caught = false;
  /** Larger for a later strike, and the same for all the players of one. */
  order = 0;
  /** Which of them it is. The first stands for the note. */
  player = 0;
  /** Its place on a fingerboard, from the lowest string, or -1. */
  string = -1;
  /** As in `Controls`, when it was struck. */
  technique = 0;
  quietFrames = 0;
  /** Its recent peak. A new note counts as loud until it has been heard. */
  loudness = 0.5;
  /** The sample counts at which it started, and was last struck. */
  startedAt = 0;
  struckAt = 0;
  /** The sample count at which its key came up or is expected to, or Infinity. */
  endsAt = 0.5;
  /** The note that it plays, which may yet learn what follows it, and the seconds after it as the model was last told them. */
  note: NoteEvent | undefined = undefined;
  gapAfter = 0.5;

  constructor(lane: number) {
    this.lane = lane;
  }

  isOn(channel: number): boolean {
    return this.state === "live" && this.channel === channel;
  }

  plays(channel: number, key: number): boolean {
    return this.isOn(channel) && sameKey(this.key, key);
  }

  isOf(order: number): boolean {
    return this.state === "live" && this.order === order;
  }
}
