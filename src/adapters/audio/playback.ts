import { checkKeys, checkNumber, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { isOffline } from "../../host/remote/offline.ts";
import type { Sequence } from "../../music/midi/sequence.ts";
import type { ChannelGains } from "../../music/score/mix.ts";
import type { SequenceNote } from "../../music/score/notes.ts";
import { SequencePart } from "../../music/score/part.ts";
import type { Outlet } from "../../music/score/sequencer.ts";
import { keepTime } from "./clock.ts";
import { timeOf } from "./context.ts";

/** True for the whole file, or the positions in seconds between which it goes round. */
export type Loop = boolean | readonly [from: number, to: number];

/** How a file starts to play. All but `time` can be changed later on the `Playback`. */
export interface PlaybackOptions {
  /** When it starts, in seconds on the context's clock. The default is as soon as its instruments are ready. */
  readonly time?: number;
  /** Where it starts, in seconds into the file. The default is 0. */
  readonly position?: number;
  /** The default is false. */
  readonly loop?: Loop;
  /** A factor on the file's own tempo, from 0.1 to 10. The default is 1. */
  readonly tempo?: number;
  /** The channels that are left out, from 1. There are none by default. */
  readonly muted?: readonly number[];
  /** In dB, by channel. The default is 0 for each. */
  readonly gains?: ChannelGains;
  /** Told of each note, a little before its time. */
  readonly onnote?: (note: SequenceNote, time: number) => void;
  /** Told each time that it plays to the end of the file. */
  readonly onend?: (time: number) => void;
}

/** What a playback needs of its rack. */
export interface PlaybackTarget {
  readonly context: BaseAudioContext;
  readonly outlet: Outlet;
  /** Resolves once all that the rack has been given is compiled. */
  settled(): Promise<void>;
  isClosed(): boolean;
}

/** In seconds: the shortest loop, and the time that a first note is given to reach the processor. */
const SHORTEST_LOOP = 0.01;
const LEAD = 0.03;

/** A MIDI file that a rack plays, on the context's own clock. After a jump, all is as if it had been played up to there. */
export class Playback extends SequencePart {
  private readonly target: PlaybackTarget;
  private state: "paused" | "starting" | "playing" = "paused";
  /** Counts the starts, so that the clock of an earlier one knows that it is over. */
  private starts = 0;
  /** How far into the file all has been scheduled, and when that is on the context's clock. */
  private reached = 0;
  private time = 0;
  /** Where it last started or jumped to. */
  private landed = 0;
  private looping: Loop = false;
  private speed = 1;

  /** @internal */
  constructor(target: PlaybackTarget, sequence: Sequence, options: PlaybackOptions) {
    checkKeys("option", options, ["time", "position", "loop", "tempo", "muted", "gains", "onnote", "onend"]);
    super(sequence, target.outlet);
    this.target = target;
    const { time, position = 0, ...settings } = options;
    timeOf(target.context, time);
    Object.assign(this, Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)));
    this.seek(position);
  }

  /** In seconds, at the file's own tempo. */
  get duration(): number {
    return this.sequence.seconds;
  }

  /** False once it is paused or stopped, or has played to the end. */
  get playing(): boolean {
    return this.state !== "paused";
  }

  /** The seconds into the file that are being heard. To set it is to `seek`. */
  get position(): number {
    const ahead = this.state === "playing" ? Math.max(0, this.time - this.target.context.currentTime) : 0;
    return Math.max(this.landed, this.reached - ahead * this.speed);
  }

  set position(position: number) {
    this.seek(position);
  }

  /** A factor on the file's own tempo, from 0.1 to 10. */
  get tempo(): number {
    return this.speed;
  }

  set tempo(tempo: number) {
    this.speed = checkNumber("tempo", tempo, 0.1, 10, "times the file's own");
  }

  /** Whether it goes round, and where. */
  get loop(): Loop {
    return this.looping;
  }

  set loop(loop: Loop) {
    if (typeof loop !== "boolean" && !(Array.isArray(loop) && loop.length === 2))
      throw new WindwireError("bad-value", `loop must be true, false or [from, to] in seconds, not ${quote(loop)}`);
    if (typeof loop === "boolean") this.looping = loop;
    else {
      const from = checkNumber("the start of the loop", loop[0], 0, this.duration, "s");
      this.looping = [from, checkNumber("the end of the loop", loop[1], from + SHORTEST_LOOP, Infinity, "s")];
    }
  }

  /** Goes on from where it is, or from the beginning if it has ended. The default time is as soon as can be. */
  resume(time?: number): this {
    const { context } = this.target;
    timeOf(context, time);
    if (this.playing) return this;
    if (this.reached >= this.duration) this.seek(0);
    const start = ++this.starts;
    const begin = (): void => {
      if (start !== this.starts || this.state !== "starting") return;
      this.time = Math.max(this.time, time ?? 0, context.currentTime + (isOffline(context) ? 0 : LEAD));
      keepTime(context, (until) => start === this.starts && this.runTo(until));
    };
    this.state = "starting";
    if (isOffline(context)) begin();
    else this.target.settled().then(begin, () => this.pause());
    return this;
  }

  /** Lets go of its notes, and keeps its place. */
  pause(): this {
    this.sequencer.stop(this.time);
    this.state = "paused";
    return this;
  }

  /** Pauses, and goes back to the beginning. */
  stop(): this {
    return this.pause().seek(0);
  }

  /** Jumps to a position, in seconds into the file. One past its end is taken as the end. */
  seek(position: number): this {
    this.reached = this.landed = Math.min(this.duration, checkNumber("position", position, 0, Infinity, "s"));
    if (this.state === "playing") this.sequencer.start(this.reached, this.time, 1 / this.speed);
    return this;
  }

  /** Returns false once there is no more to do. */
  private runTo(until: number): boolean {
    if (this.target.isClosed()) this.state = "paused";
    if (this.state === "starting") {
      this.state = "playing";
      this.seek(this.reached);
    }
    while (this.state === "playing" && this.time < until) this.step(until);
    this.sequencer.notify();
    return this.state === "playing";
  }

  /** Schedules up to a time, or to the end of the loop or the file if that comes first. */
  private step(until: number): void {
    const { reached, time, speed, duration, looping } = this;
    const [from, to] = typeof looping === "boolean" ? [0, duration] : looping;
    const end = reached < to ? to : Math.max(to, duration);
    const timeAt = (position: number): number => time + (position - reached) / speed;
    const isLast = timeAt(end) <= until;
    [this.reached, this.time] = isLast ? [end, timeAt(end)] : [reached + (until - time) * speed, until];
    this.sequencer.advance(this.reached, timeAt);
    if (!isLast) return;
    if (looping && to - from >= SHORTEST_LOOP / 2) this.seek(from);
    else this.pause();
  }
}
