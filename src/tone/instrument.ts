import { connect, type Param, type Unit, Volume } from "tone";
import { ALL_PORTS, type EngineEvent, type SettingsEvent, SOLE_SLOT } from "../engine/events.ts";
import type { CancelOrder, Status } from "../unit/protocol.ts";
import { checkWhole } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";
import { eventOf } from "../midi/decode.ts";
import { checkMessage } from "../midi/message.ts";
import { checkInstrument, type Instrument } from "../model/instrument.ts";
import { type ControllerMap, type ParamValues, resolveControllers } from "../model/params.ts";
import { type KeySwitches, resolveSwitches } from "../model/switches.ts";
import { pitchesOf, type Tuning } from "../tuning/tuning.ts";
import { ModelNode, type NodeOptions } from "./node.ts";
import type { Timed } from "./notes.ts";
import { checkDetune, detuneParam } from "./pitch.ts";
import { Synced } from "./synced.ts";
import { checkVolume, frameOf, secondsOf, secondsOrAtOnce } from "./values.ts";
import { VoiceCount } from "../remote/voice-count.ts";

/** What can be set at any time, besides the parameters. */
export interface SynthSettings<Name extends string = string> {
  /** In dB. The default is 0. */
  volume?: number;
  /** In cents. A model that has a parameter of this name takes it for that. */
  detune?: number;
  /** Moves MIDI keys and named notes, but not frequencies given in Hz. Null is equal temperament. */
  tuning?: Tuning | null;
  /** @example { 16: "reedStiffness" } */
  controllers?: ControllerMap<Name>;
  /** @example { 24: "normal", 25: "pizzicato" } */
  keySwitches?: KeySwitches;
}

function settingsOf({ params }: Instrument): string[] {
  return ["volume", "tuning", "controllers", "keySwitches", ...("detune" in params ? [] : ["detune"])];
}

/** Checks the settings that are given. Returns the detune, and the event that sets those that are not Params. */
function checked(
  instrument: Instrument,
  settings: SynthSettings,
  frame: number,
): [number | undefined, SettingsEvent[]] {
  const { volume, detune, tuning, controllers, keySwitches } = settings;
  if (volume !== undefined) checkVolume(volume);
  const changes = {
    ...(tuning !== undefined && { tuning: pitchesOf(tuning) ?? null }),
    ...(controllers !== undefined && { mapped: resolveControllers(instrument, controllers) }),
    ...(keySwitches !== undefined && { switches: resolveSwitches(instrument, keySwitches) ?? null }),
  };
  return [
    detune === undefined || "detune" in instrument.params ? undefined : checkDetune(detune),
    Object.keys(changes).length ? [{ type: "settings", frame, slot: SOLE_SLOT, ...changes }] : [],
  ];
}

/** `Tone.PolySynth` makes each of its voices from one object of options, with a callback of its own. */
export function refusePolySynth(first: unknown): void {
  if (typeof first !== "object" || !first || !("onsilence" in first)) return;
  const instead = "it plays chords by itself, so write new WaveguideSynth(clarinet, { voices: 8 })";
  throw new WindwireError("bad-value", `a Windwire synth cannot be a voice of Tone.PolySynth: ${instead}`);
}

/** What the polyphonic and the monophonic synth share: all but their note methods. */
export abstract class InstrumentNode<Name extends string> extends ModelNode<Name> {
  readonly input = undefined;
  readonly output: Volume;
  readonly instrument: Instrument<Name>;
  /** The output level, in dB. */
  readonly volume: Param<"decibels">;
  /** In cents. It moves the notes that are sounding too. */
  readonly detune: Param<"cents">;
  private readonly voices: number;
  private readonly count = new VoiceCount();
  private keySwitches: KeySwitches | undefined;
  private synced: Synced | undefined;

  /** `ownOptions` are the subclass's, which it has checked already. */
  protected constructor(
    instrument: Instrument<Name>,
    options: NodeOptions & SynthSettings,
    ownOptions: readonly string[],
    voices: number,
  ) {
    const [detune = 0, events] = checked(checkInstrument(instrument), options, 0);
    super(instrument, options, [...ownOptions, ...settingsOf(instrument)], voices);
    this.instrument = instrument;
    this.voices = voices;
    this.keySwitches = options.keySwitches && { ...options.keySwitches };
    this.output = new Volume({ context: this.context, volume: options.volume ?? 0 });
    this.volume = this.output.volume;
    this.detune = detuneParam(this.context, detune, this.pitchCable(0));
    if (detune) this.takeEvent({ type: "param", frame: 0, index: Object.keys(this.params).length, value: detune });
    for (const event of events) this.takeEvent(event);
  }

  /** The voices that are sounding, those that ring on after their release included. */
  get activeVoices(): number {
    return this.disposed ? 0 : Math.min(this.voices, this.count.at(frameOf(this, this.now())));
  }

  /** The part of the audio thread's time that it has lately taken, where 1 is all. It is 0 offline. */
  get load(): number {
    return this.link.load;
  }

  /** Lets go of every note, whatever the pedals hold. */
  releaseAll(time?: Unit.Time): this {
    this.takeEvent({ type: "releaseAll", frame: frameOf(this, secondsOf(this, time)) });
    return this;
  }

  /**
   * Drops the notes and MIDI messages that are scheduled from a time on, and lets go of what is held then. Without a time it
   * acts at once. While synced, the time counts along the Transport. Params keep their automation.
   */
  cancel(time?: Unit.Time): this {
    const { transport } = this.context;
    const seconds = secondsOrAtOnce(this, time);
    this.checkAlive();
    const from = time === undefined ? transport.ticks : transport.toTicks(time);
    this.synced?.clear(from);
    if (this.synced && from > transport.ticks) this.synced.schedule(`${from}i`, (when) => this.cancelAt(when));
    else this.cancelAt(this.synced ? this.immediate() : seconds);
    return this;
  }

  /**
   * Takes one MIDI message. Without a time it acts at once, with none of Tone's look-ahead, even while synced.
   *
   * @example
   * synth.midi([0x90, 62, 100]);
   */
  midi(message: ArrayLike<number>, time?: Unit.Time, port = 0): this {
    const bytes = checkMessage(message);
    checkWhole("port", port, 0, ALL_PORTS - 1);
    if (time !== undefined) return this.at(time, (seconds) => [eventOf(bytes, port, frameOf(this, seconds), true)]);
    this.takeEvent(eventOf(bytes, port, frameOf(this, this.immediate())));
    return this;
  }

  /** Sets parameters and settings. If one is wrong, none is set. */
  override set(values: (ParamValues<Name> & SynthSettings<Name>) | object): this {
    const settings: SynthSettings = values ?? {};
    const [detune, events] = checked(this.instrument, settings, frameOf(this, this.immediate()));
    this.setParams(values, settingsOf(this.instrument));
    if (settings.volume !== undefined) this.volume.value = settings.volume;
    if (settings.keySwitches) this.keySwitches = { ...settings.keySwitches };
    if (detune !== undefined) this.detune.value = detune;
    for (const event of events) this.takeEvent(event);
    return this;
  }

  /** The parameters, `volume`, `detune` and any key switches, in a form that `set` and the constructor take. */
  override get(): Record<Name | "volume" | "detune", number> &
    Pick<SynthSettings, "keySwitches"> &
    ReturnType<ModelNode<Name>["get"]> {
    const switches = this.keySwitches && { keySwitches: { ...this.keySwitches } };
    return { detune: this.detune.value, ...this.paramValues(), volume: this.volume.value, ...switches } as ReturnType<
      this["get"]
    >;
  }

  /** Makes later times count along the Transport, and lets go of all notes when it stops, pauses or loops. */
  sync(): this {
    this.synced ??= new Synced(this.context.transport, {
      halt: (time) => this.cancelAt(time),
      loop: (time) => void this.releaseAll(time),
    });
    return this;
  }

  /** Undoes `sync`, and takes what was scheduled off the Transport. */
  unsync(): this {
    this.synced?.dispose();
    this.synced = undefined;
    return this;
  }

  override dispose(): this {
    if (this.disposed) return this;
    this.unsync();
    this.detune.dispose();
    return super.dispose();
  }

  protected attach(node: AudioWorkletNode): void {
    connect(node, this.output);
  }

  /** @internal */
  protected override update(status: Status): void {
    this.count.report(status);
  }

  /**
   * Sends events now, or while synced, when the Transport gets to their time.
   *
   * @internal
   */
  protected at(time: Unit.Time | undefined, events: Timed): this {
    const seconds = secondsOf(this, time);
    this.checkAlive();
    if (this.synced)
      this.synced.schedule(time ?? "+0", (when, stretch) =>
        events(when, stretch).forEach((event) => this.takeEvent(event)),
      );
    else for (const event of events(seconds)) this.takeEvent(event);
    return this;
  }

  /** @internal */
  protected cancelAt(seconds: number): void {
    this.takeEvent({ type: "cancel", frame: frameOf(this, seconds) });
  }

  private checkAlive(): void {
    if (this.disposed) throw new WindwireError("unavailable", `this ${this.instrument.id} has been disposed`);
  }

  /** @internal */
  takeEvent(event: EngineEvent | CancelOrder): void {
    this.checkAlive();
    this.link.send(event);
    this.count.note(event, this.link.sent);
  }
}
