import { CONTROL_PERIOD } from "../signal/graph.ts";
import { ends, type EngineEvent, type NoteEvent } from "./events.ts";
import { Neighbours } from "./neighbours.ts";
import { EventQueue } from "./queue.ts";

/** Samples between two looks at what has fallen silent or blown up. A multiple of the control period. */
const REVIEW_PERIOD = 256;

/** A note that arrives this much later than its end is dropped, so that a stall is not followed by a cluster. */
const STALE_SECONDS = 0.5;

export const MOST_CABLES = 256;

/** The host's buffers for one call of `process`. Any length will do: the samples do not depend on it. */
export interface Block {
  left: Float32Array;
  right: Float32Array;
  /** No channels, one or two. */
  input: readonly Float32Array[];
  /** By cable, the channels that the host drives at audio rate. What a cable moves is up to the unit. */
  automation: readonly (Float32Array | undefined)[];
}

/** What an engine runs. None of these methods may allocate or throw. */
export interface Unit {
  readonly sampleRate: number;
  readonly activeVoices: number;
  /** Times that a voice or a body blew up and was stopped. */
  readonly faults: number;
  /** True when it will be silent until the next event or input. */
  readonly asleep: boolean;
  /** Told of each event as it is scheduled, between blocks. This one may allocate. */
  prepare?(event: EngineEvent): void;
  /** `id` is 0, or identifies a note that `end` will be called for. */
  handle(event: EngineEvent, id: number): void;
  end?(note: NoteEvent, id: number): void;
  /** Takes the value of an automation cable. A model's parameters have the first cables. */
  setParam?(cable: number, value: number): void;
  /** Judges the last `frames` samples, to put what is silent to sleep. */
  review(frames: number): void;
  tick(): void;
  /** Renders samples `from` up to `to` of the control period, into the block from `at` on, where there is silence so far. */
  render(block: Block, at: number, from: number, to: number): void;
  /** Ends that part of its voices, since the device cannot keep pace, and takes a step back to its full sound once it can. */
  shed?(part: number): void;
  recover?(): void;
  dispose(): void;
}

/** Something that makes sound a block at a time. */
export interface Source {
  readonly sampleRate: number;
  /** True when it is silent and has nothing left to play. */
  readonly finished: boolean;
  /** Fills the first `count` samples of the block's outputs. */
  process(block: Block, count: number): void;
}

/** Keeps time for a unit: cuts the host's blocks at control ticks and at events. */
export class Engine<Running extends Unit = Unit> implements Source {
  readonly unit: Running;
  /** The next sample to be rendered. */
  frame = 0;
  /** 1 for each automation cable that has ever been other than 0. Until then, nothing is connected to it. */
  private readonly driven = new Uint8Array(MOST_CABLES);
  protected readonly queue = new EventQueue();
  /** By slot. */
  private readonly lines = new Map<number, Neighbours>();

  constructor(unit: Running) {
    this.unit = unit;
  }

  get sampleRate(): number {
    return this.unit.sampleRate;
  }

  get finished(): boolean {
    return this.unit.asleep && this.queue.size === 0;
  }

  /**
   * An event in the past happens on the next sample. While the clock is `stalled`, keys come and go on one and the same
   * sample, and only those that stay down are to sound.
   */
  schedule(event: EngineEvent, stalled = false): void {
    const isStale = this.frame - event.frame > STALE_SECONDS * this.sampleRate;
    if ((stalled || isStale) && (event.type === "release" || event.type === "releaseAll")) {
      this.queue.remove(
        ({ event: note, frame, ending }) =>
          note.type === "note" &&
          !ending &&
          (isStale ? frame <= event.frame : frame === event.frame) &&
          ends(event, note),
      );
    }
    if (event.type === "note" && event.slot !== undefined) this.introduce(event, event.slot);
    this.unit.prepare?.(event);
    this.queue.add(event);
  }

  /** Drops the notes and MIDI that are scheduled from a sample on, or only a slot's own, and lets go of what is held there. */
  cancel(frame: number, slot?: number): void {
    this.queue.remove(
      ({ event, ending }) =>
        !ending &&
        event.frame >= frame &&
        event.type !== "settings" &&
        event.type !== "param" &&
        (slot === undefined || ("slot" in event && event.slot === slot)),
    );
    for (const [id, line] of this.lines) if ((slot ?? id) === id) line.forgetFrom(frame / this.sampleRate);
    this.schedule({ type: "releaseAll", frame, slot });
  }

  /** Ends one tagged note at a sample, and no other of its key. If it would not have begun by then, it never does. */
  stop({ tag, length, key, slot }: NoteEvent, frame: number): void {
    const entry = this.queue.find(({ event }) => event.type === "note" && event.tag === tag);
    if (entry && !entry.ending && frame <= entry.frame) this.queue.remove((each) => each === entry);
    else if (length === undefined) this.queue.add({ type: "release", frame, slot, key, counted: true });
    else if (entry?.ending) this.queue.move(entry, Math.min(entry.frame, frame));
    else if (entry) Object.assign(entry.event, { length: Math.min(length, frame - entry.frame) });
  }

  /** Takes an automation cable to be connected, even while it is 0, or to be so no longer. */
  drive(cable: number, isConnected = true): void {
    this.driven[cable] = Number(isConnected);
  }

  /** It may be told to begin at a later sample of the block, and then leaves those before it as they are. */
  process(block: Block, count: number, first = 0): void {
    const { unit } = this;
    block.left.fill(0, first, count);
    block.right.fill(0, first, count);
    for (let at = first; at < count;) {
      const phase = this.frame % CONTROL_PERIOD;
      if (phase === 0 || this.untilNextEvent() <= 0) this.automate(block, at);
      if (this.frame % REVIEW_PERIOD === 0) unit.review(REVIEW_PERIOD);
      this.dispatch();
      if (phase === 0) unit.tick();
      const length = Math.min(count - at, CONTROL_PERIOD - phase, this.untilNextEvent());
      unit.render(block, at, phase, phase + length);
      at += length;
      this.frame += length;
    }
  }

  /** A slot's own notes meet their neighbours as they are scheduled. A file's notes know theirs already. */
  private introduce(note: NoteEvent, slot: number): void {
    const { frame, key, length = Infinity } = note;
    const line = this.lines.get(slot) ?? new Neighbours();
    this.lines.set(slot, line);
    line.forgetPast(this.frame / this.sampleRate);
    line.add(note, key, frame / this.sampleRate, (frame + length) / this.sampleRate);
  }

  private automate({ automation }: Block, at: number): void {
    for (let cable = 0; cable < automation.length; cable++) {
      const channel = automation[cable];
      if (!channel) continue;
      if (channel[at] !== 0) this.drive(cable);
      if (this.driven[cable]) this.unit.setParam?.(cable, channel[at]);
    }
  }

  /** In samples, and at most a control period. */
  private untilNextEvent(): number {
    const { first } = this.queue;
    return first ? Math.min(CONTROL_PERIOD, Math.max(0, first.frame - this.frame)) : CONTROL_PERIOD;
  }

  private dispatch(): void {
    const { queue, unit } = this;
    for (let entry = queue.first; entry && entry.frame <= this.frame; entry = queue.first) {
      const { event } = entry;
      if (event.type !== "note" || event.length === undefined) {
        unit.handle(event, 0);
      } else if (entry.ending) {
        unit.end?.(event, entry.order);
      } else if (this.frame - event.frame - event.length < STALE_SECONDS * unit.sampleRate) {
        unit.handle(event, entry.order);
        entry.ending = true;
        entry.frame = this.frame + event.length;
        queue.sinkFirst();
        continue;
      }
      queue.dropFirst();
    }
  }
}
