import type { EngineEvent, Marked } from "../../engine/events.ts";
import { Gap } from "../../model/compiled.ts";
import { techniqueBits } from "../../model/techniques.ts";
import type { NoteMarks } from "../midi/sequence.ts";
import { Controller, Status } from "../midi/status.ts";
import { chase } from "./chase.ts";
import { publicNote, type SequenceNote } from "./notes.ts";
import type { Score } from "./score.ts";
import type { ScoreControl, ScoreNote, Step } from "./steps.ts";

/** Takes an event, whose frame is yet to be filled in, for a time on the audio clock. */
export type Outlet = (event: EngineEvent, time: number) => void;

/** In seconds: what rounding may do to a position, and the age up to which a note that was just missed counts as on time. */
const ROUNDING = 1e-6;
const JUST_MISSED = 0.02;
const PEDALS: readonly number[] = [Controller.sustain, Controller.sostenuto];

/** The channel whose notes a message holds or lets go, if it moves a pedal that does. */
function pedalledBy({ port, bytes }: ScoreControl): number | undefined {
  return (bytes[0] & 0xf0) === Status.controller && PEDALS.includes(bytes[1])
    ? 16 * port + (bytes[0] & 0x0f)
    : undefined;
}

function markedBy({ slurFrom, techniques = [], string, contour = [] }: NoteMarks, pace: number): Marked {
  const points = contour.flatMap(([seconds, dynamic, semitones]) => [seconds * pace, dynamic, semitones]);
  return { slurFrom, techniques: techniqueBits(techniques), string, contour: points.length ? points : undefined };
}

/**
 * Plays a score. It has no clock: it is told when it starts, stops and jumps, and how far to go on. Positions are in the
 * score's seconds, and times in those of the audio clock.
 */
export class Sequencer {
  onnote: ((note: SequenceNote, time: number) => void) | undefined;
  onend: ((time: number) => void) | undefined;
  /** "waiting" is for a start before the score's beginning. */
  private state: "stopped" | "waiting" | "playing" = "stopped";
  /** How far it has been told to go, and when it gets there. */
  private position = 0;
  private time = 0;
  /** The seconds of the audio clock for one of the score's. */
  private pace = 1;
  private next = 0;
  private readonly held = new Set<ScoreNote>();
  /** The channels whose pedals it has moved. */
  private readonly pedalled = new Set<number>();
  private muted: ReadonlySet<number> = new Set();
  private gains: ReadonlyMap<number, number> = new Map();
  private readonly calls: (() => void)[] = [];
  private readonly ports: ReadonlySet<number>;

  constructor(
    private readonly score: Score,
    private readonly outlet: Outlet,
  ) {
    this.ports = new Set(
      score.steps.map((step) =>
        step.type === "control" ? step.port : step.type === "note" ? step.channel >> 4 : step.note.channel >> 4,
      ),
    );
  }

  /** Starts, or jumps. The instrument is left as if the score had been played up to there. */
  start(position: number, time: number, pace: number): void {
    const { steps, seconds } = this.score;
    this.stop(time);
    [this.position, this.pace] = [position, pace];
    if (position > seconds + ROUNDING) return;
    const next = steps.findIndex((step) => step.time >= position - ROUNDING);
    this.next = next < 0 ? steps.length : next;
    this.state = "waiting";
    if (position > 0) this.open();
  }

  /** Plays up to a position, but not what lies on it. */
  advance(position: number, timeOf: (position: number) => number): void {
    const { steps, seconds } = this.score;
    if (this.state === "stopped" || position <= this.position + ROUNDING) return;
    this.pace = (timeOf(position) - timeOf(this.position)) / (position - this.position);
    if (this.state === "waiting" && position > ROUNDING) this.reach(timeOf(0)).open();
    const ends = position > seconds - ROUNDING;
    for (; this.next < steps.length && (ends || steps[this.next].time < position - ROUNDING); this.next++) {
      const step = steps[this.next];
      this.reach(timeOf(step.time)).play(step, step.time);
    }
    this.position = position;
    this.reach(timeOf(Math.min(position, seconds)));
    if (!ends) return;
    const { time } = this;
    this.stop(time);
    this.calls.push(() => this.onend?.(time));
  }

  /** Lets go of its notes and lifts its pedals. */
  stop(time: number): void {
    this.reach(time).letGo(() => true);
    this.state = "stopped";
  }

  /** `gains` are ratios. A channel that is no longer muted comes in as it would after a jump. */
  setMix(muted: ReadonlySet<number>, gains: ReadonlyMap<number, number>): void {
    const changed = new Set([...this.muted, ...muted, ...this.gains.keys(), ...gains.keys()]);
    const back = new Set([...this.muted].filter((channel) => !muted.has(channel)));
    [this.muted, this.gains] = [muted, gains];
    if (this.state !== "playing") return;
    this.letGo((channel) => muted.has(channel));
    for (const channel of changed) this.send({ type: "trim", frame: 0, channel, trim: this.trimOf(channel) });
    const channelOf = (step: Step): number | undefined =>
      step.type === "control" ? pedalledBy(step) : (step.type === "note" ? step : step.note).channel;
    if (back.size) this.catchUp((step) => back.has(channelOf(step) ?? -1));
  }

  /** Makes the calls to `onnote` and `onend` that are due. They wait until now, so that they are free to stop or move it. */
  notify(): void {
    while (this.calls.length) this.calls.shift()?.();
  }

  /** Time never goes back, so no note is let go before it has begun. */
  private reach(time: number): this {
    this.time = Math.max(this.time, time);
    return this;
  }

  private open(): void {
    this.state = "playing";
    for (const port of this.ports) this.send({ type: "control", frame: 0, bytes: [Status.reset], port });
    this.catchUp(() => true);
  }

  private catchUp(isWanted: (step: Step) => boolean): void {
    const { position } = this;
    const sounds = ({ time, until, drums }: ScoreNote): boolean =>
      until > position + ROUNDING && (!drums || position - time < JUST_MISSED);
    for (const step of chase(this.score.steps, this.next, sounds).filter(isWanted)) {
      if (step.type !== "note" || sounds(step)) this.play(step, position);
      else this.send({ type: "pastKey", frame: 0, channel: step.channel, key: step.key });
    }
  }

  /** `position` is later than the step's own time while it catches up. */
  private play(step: Step, position: number): void {
    if (step.type === "release") return this.release(step.note, step.velocity);
    if (step.type === "note") return this.strike(step, position);
    const pedalled = pedalledBy(step);
    if (pedalled !== undefined && this.muted.has(pedalled)) return;
    if (pedalled !== undefined) this.pedalled.add(pedalled);
    this.send({ type: "control", frame: 0, bytes: step.bytes, port: step.port });
  }

  private strike(note: ScoreNote, position: number): void {
    const { channel, key, velocity, program, drums, intervalAfter } = note;
    if (this.muted.has(channel)) return;
    const { time, pace } = this;
    const age = position - note.time < JUST_MISSED ? 0 : (position - note.time) * pace;
    const lasts = Math.max(0, note.end - position) * pace;
    const gapAfter = note.gapAfter === Gap.tied ? Gap.tied : note.gapAfter && note.gapAfter * pace;
    const trim = this.trimOf(channel);
    this.held.add(note);
    this.send({
      type: "note",
      frame: 0,
      channel,
      key,
      velocity,
      sound: { program, drums },
      counted: true,
      trim,
      lasts,
      gapAfter,
      intervalAfter,
      age,
      ...(note.marks && markedBy(note.marks, pace)),
    });
    if (this.onnote && note.end >= position)
      this.calls.push(() => this.onnote?.({ ...publicNote(note), duration: lasts }, time));
  }

  private release(note: ScoreNote, velocity?: number): void {
    const { channel, key } = note;
    if (this.held.delete(note)) this.send({ type: "release", frame: 0, channel, key, velocity, counted: true });
  }

  private letGo(isNamed: (channel: number) => boolean): void {
    for (const note of this.held) if (isNamed(note.channel)) this.release(note);
    for (const channel of this.pedalled) {
      if (!isNamed(channel)) continue;
      this.pedalled.delete(channel);
      for (const pedal of PEDALS)
        this.send({
          type: "control",
          frame: 0,
          bytes: [Status.controller | (channel % 16), pedal, 0],
          port: channel >> 4,
        });
    }
  }

  private trimOf(channel: number): number {
    return this.muted.has(channel) ? 0 : (this.gains.get(channel) ?? 1);
  }

  private send(event: EngineEvent): void {
    this.outlet(event, this.time);
  }
}
