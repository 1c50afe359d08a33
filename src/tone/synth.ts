import { connect, type Param, type Unit, Volume } from "tone";
import { DEFAULT_VOICES, type EngineEvent, MOST_PORTS, MOST_VOICES } from "../engine/events.ts";
import type { Status } from "../engine/protocol.ts";
import { checkNumber, checkWhole, quote } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";
import { checkMessage } from "../midi/message.ts";
import { checkInstrument, type Instrument } from "../model/instrument.ts";
import { type ControllerMap, type ParamValues, resolveControllers } from "../model/params.ts";
import { pitchesOf, type Tuning } from "../tuning/tuning.ts";
import { ModelNode, type NodeOptions, type ParamOptions } from "./node.ts";
import { checkVolume, frameOf, keyOf, secondsOf } from "./values.ts";
import { VoiceCount } from "./voice-count.ts";

/** What can be set at any time, besides the parameters. */
export interface SynthSettings<Name extends string = string> {
  /** In dB. The default is 0. */
  volume?: number;
  /** Moves MIDI keys and named notes, but not frequencies given in Hz. Null is equal temperament. */
  tuning?: Tuning | null;
  /** @example { 16: "reedStiffness" } */
  controllers?: ControllerMap<Name>;
}

export type WaveguideSynthOptions<Name extends string = string> = NodeOptions & {
  /** The most notes at once, from 1 to 128. The default is 32. With 1, a blown or bowed instrument slurs. */
  voices?: number;
  /** `Tone.PolySynth`'s name for `voices`. */
  maxPolyphony?: number;
} & SynthSettings<Name> &
  ParamOptions<Name>;

type Notes = Unit.Frequency | Unit.Frequency[];

/** The Transport's events at which a synced instrument lets go of its notes. */
const INTERRUPTIONS = ["stop", "pause", "loopEnd"] as const;

const OWN_SETTINGS = ["volume", "tuning", "controllers"];

/** Checks a tuning and a controller map, and returns the events that set those that are given. */
function eventsFor(instrument: Instrument, { tuning, controllers }: SynthSettings, frame: number): EngineEvent[] {
  const events: EngineEvent[] = [];
  if (tuning !== undefined) events.push({ type: "tuning", frame, pitches: pitchesOf(tuning) });
  if (controllers !== undefined)
    events.push({ type: "mapping", frame, mapped: resolveControllers(instrument, controllers) });
  return events;
}

/**
 * A physical model that plays like `Tone.PolySynth`.
 *
 * @example
 * const synth = new WaveguideSynth(clarinet, { voices: 8, volume: -6, reedStiffness: 0.4 }).toDestination();
 * synth.triggerAttackRelease(["D4", "F4"], "8n");
 */
export class WaveguideSynth<Name extends string = string> extends ModelNode<Name> {
  readonly name: string = "WaveguideSynth";
  readonly input = undefined;
  readonly output: Volume;
  readonly instrument: Instrument<Name>;
  /** The output level, in dB. */
  readonly volume: Param<"decibels">;
  readonly maxPolyphony: number;
  private readonly count = new VoiceCount();
  /** The Transport's ids for what is scheduled on it, while synced. */
  private onTransport: number[] | undefined;

  constructor(instrument: Instrument<Name>, options?: WaveguideSynthOptions<NoInfer<Name>>) {
    const voices = checkWhole("voices", options?.voices ?? options?.maxPolyphony ?? DEFAULT_VOICES, 1, MOST_VOICES);
    const volume = checkVolume(options?.volume ?? 0);
    const events = eventsFor(checkInstrument(instrument), options ?? {}, 0);
    super(instrument, options ?? {}, ["voices", "maxPolyphony", ...OWN_SETTINGS], voices);
    this.instrument = instrument;
    this.maxPolyphony = voices;
    this.output = new Volume({ context: this.context, volume });
    this.volume = this.output.volume;
    for (const event of events) this.send(event);
  }

  /** The voices that are sounding, those that ring on after their release included. */
  get activeVoices(): number {
    return this.disposed ? 0 : Math.min(this.maxPolyphony, this.count.at(frameOf(this, this.now())));
  }

  /** Starts notes, each a name or a frequency in Hz. `velocity` is from 0 to 1. */
  triggerAttack(notes: Notes, time?: Unit.Time, velocity: Unit.NormalRange = 1): this {
    return this.play(notes, undefined, time, velocity);
  }

  /** Lets go of every note of these pitches. */
  triggerRelease(notes: Notes, time?: Unit.Time): this {
    const keys = [notes].flat().map((note) => keyOf(this, note));
    return this.at(time, (seconds) =>
      keys.forEach(({ key }) => this.send({ type: "release", frame: frameOf(this, seconds), key })),
    );
  }

  /** Plays notes for a duration, or for one duration each. Notes of one pitch may overlap. */
  triggerAttackRelease(
    notes: Notes,
    duration: Unit.Time | Unit.Time[],
    time?: Unit.Time,
    velocity: Unit.NormalRange = 1,
  ): this {
    const durations = (Array.isArray(duration) ? duration : [duration]).map((each) => {
      const seconds = each === undefined ? NaN : this.toSeconds(each);
      if (seconds > 0) return seconds;
      throw new WindwireError(
        "bad-value",
        `a duration must be a time above 0, such as 0.5 or "8n", not ${quote(each)}`,
      );
    });
    if (!durations.length) throw new WindwireError("bad-value", "a list of durations must have at least one");
    return this.play(notes, durations, time, velocity);
  }

  /** Lets go of every note, whatever the pedals hold. */
  releaseAll(time?: Unit.Time): this {
    this.send({ type: "releaseAll", frame: frameOf(this, secondsOf(this, time)) });
    return this;
  }

  /**
   * Takes one MIDI message. Without a time it acts at once, with none of Tone's look-ahead, even while synced.
   *
   * @example
   * synth.midi([0x90, 62, 100]);
   */
  midi(message: ArrayLike<number>, time?: Unit.Time, port = 0): this {
    const event = {
      type: "midi",
      bytes: checkMessage(message),
      port: checkWhole("port", port, 0, MOST_PORTS - 1),
    } as const;
    const send = (seconds: number): void => this.send({ ...event, frame: frameOf(this, seconds) });
    if (time !== undefined) return this.at(time, send);
    send(this.immediate());
    return this;
  }

  /** Sets parameters, `volume`, `tuning` and `controllers`. If one is wrong, none is set. */
  override set(values: (ParamValues<Name> & SynthSettings<Name>) | object): this {
    const settings: SynthSettings = values ?? {};
    if (settings.volume !== undefined) checkVolume(settings.volume);
    const events = eventsFor(this.instrument, settings, frameOf(this, this.immediate()));
    this.setParams(values, OWN_SETTINGS);
    if (settings.volume !== undefined) this.volume.value = settings.volume;
    for (const event of events) this.send(event);
    return this;
  }

  /** The parameters and `volume`, in a form that `set` and the constructor take. */
  override get(): Record<Name | "volume", number> & ReturnType<ModelNode<Name>["get"]> {
    return { ...this.paramValues(), volume: this.volume.value } as ReturnType<this["get"]>;
  }

  /** Makes later times count along the Transport, and lets go of all notes when it stops, pauses or loops. */
  sync(): this {
    if (this.onTransport) return this;
    this.onTransport = [];
    for (const event of INTERRUPTIONS) this.context.transport.on(event, this.interrupt);
    return this;
  }

  /** Undoes `sync`, and takes what was scheduled off the Transport. */
  unsync(): this {
    if (!this.onTransport) return this;
    for (const id of this.onTransport) this.context.transport.clear(id);
    for (const event of INTERRUPTIONS) this.context.transport.off(event, this.interrupt);
    this.onTransport = undefined;
    return this;
  }

  override dispose(): this {
    this.unsync();
    return super.dispose();
  }

  protected attach(node: AudioWorkletNode): void {
    connect(node, this.output);
  }

  /** @internal */
  protected override update(status: Status): void {
    this.count.report(status);
  }

  private readonly interrupt = (time: number): void => void this.releaseAll(time);

  private play(
    notes: Notes,
    durations: readonly number[] | undefined,
    time: Unit.Time | undefined,
    velocity: number,
  ): this {
    const keys = [notes].flat().map((note) => keyOf(this, note));
    if (checkNumber("velocity", velocity, 0, 1) === 0) return this;
    const bpm = this.onTransport && this.context.transport.bpm.value;
    return this.at(time, (seconds) => {
      // On the Transport a note keeps its length in beats, if the tempo has changed since it was scheduled.
      const stretch = bpm ? bpm / this.context.transport.bpm.getValueAtTime(seconds) : 1;
      const frame = frameOf(this, seconds);
      keys.forEach((key, i) => {
        const duration = durations?.[Math.min(i, durations.length - 1)] ?? Infinity;
        const length = duration < Infinity ? frameOf(this, seconds + duration * stretch) - frame : undefined;
        this.send({ type: "note", frame, ...key, velocity, length });
      });
    });
  }

  /** Calls `act` with the time in the context's seconds: now, or while synced, when the Transport gets there. */
  private at(time: Unit.Time | undefined, act: (seconds: number) => void): this {
    const seconds = secondsOf(this, time);
    if (this.onTransport) this.onTransport.push(this.context.transport.schedule(act, time ?? "+0"));
    else act(seconds);
    return this;
  }

  private send(event: EngineEvent): void {
    if (this.disposed) throw new WindwireError("unavailable", `this ${this.instrument.id} has been disposed`);
    this.link.send(event);
    this.count.note(event, this.link.sent);
  }
}
