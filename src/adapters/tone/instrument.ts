import { connect, type Param, type ToneAudioNode, type Unit, Volume } from "tone";
import type { EngineEvent } from "../../engine/events.ts";
import { WindwireError } from "../../base/error.ts";
import { checkedEvent } from "../../music/midi/message.ts";
import { checkInstrument, type Instrument } from "../../model/instrument.ts";
import type { Choices } from "../../model/params.ts";
import type { KeySwitches } from "../../model/switches.ts";
import { DETUNE } from "../../host/remote/automation.ts";
import { checkSettings, type ParamOptions, settingsOf, type SynthSettings } from "../../host/remote/options.ts";
import type { CancelOrder } from "../../host/unit/protocol.ts";
import { ModelNode, type NodeOptions } from "./node.ts";
import type { Timed } from "./notes.ts";
import { ModelParam } from "./param.ts";
import { Synced } from "./synced.ts";
import { frameOf, secondsOf, secondsOrAtOnce } from "./values.ts";

/** `Tone.PolySynth` makes each of its voices from one object of options, with a callback of its own. */
export function refusePolySynth(first: unknown): void {
  if (typeof first !== "object" || !first || !("onsilence" in first)) return;
  const instead = "it plays chords by itself, so write new WaveguideSynth(clarinet, { voices: 8 })";
  throw new WindwireError("bad-value", `a Windwire synth cannot be a voice of Tone.PolySynth: ${instead}`);
}

/** What Tone declares that any node's `set` takes. */
export type NodeChanges = Parameters<ToneAudioNode["set"]>[0];

/** What the polyphonic and the monophonic synth share: all but their note methods. */
export abstract class InstrumentNode<Name extends string, Chosen extends Choices = Choices> extends ModelNode<Name> {
  readonly input = undefined;
  readonly output: Volume;
  /** The instrument that it plays. */
  readonly instrument: Instrument<Name>;
  /** The output level, in dB. */
  readonly volume: Param<"decibels">;
  /** In cents. It moves the notes that are sounding too. */
  readonly detune: Param<"cents">;
  private keySwitches: KeySwitches | undefined;
  private synced: Synced | undefined;

  /** `ownOptions` are the subclass's, which it has checked already. */
  protected constructor(
    instrument: Instrument<Name>,
    options: NodeOptions & SynthSettings,
    ownOptions: readonly string[],
    voices: number,
  ) {
    const [detune = 0, events] = checkSettings(checkInstrument(instrument), options, 0);
    super(instrument, options, [...ownOptions, ...settingsOf(instrument)], voices);
    this.instrument = instrument;
    this.keySwitches = options.keySwitches && { ...options.keySwitches };
    this.output = new Volume({ context: this.context, volume: options.volume ?? 0 });
    this.volume = this.output.volume;
    const index = this.remote.values.length;
    this.detune = new ModelParam(this.context, "detune", DETUNE, detune, this.remote.cable(index)).as<"cents">();
    if (detune) this.takeEvent({ type: "param", frame: 0, index, value: detune });
    for (const event of events) this.takeEvent(event);
  }

  /** The voices that are sounding, those that ring on after their release included. */
  get activeVoices(): number {
    return this.remote.voicesAt(frameOf(this, this.now()));
  }

  /** The part of the audio thread's time that it has lately taken, where 1 is all. It is 0 offline. */
  get load(): number {
    return this.remote.link.load;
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
    this.remote.checkAlive();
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
    const event = checkedEvent(message, port, frameOf(this, this.immediate()), time !== undefined);
    if (time !== undefined) return this.at(time, (seconds) => [{ ...event, frame: frameOf(this, seconds) }]);
    this.takeEvent(event);
    return this;
  }

  /** Sets parameters and settings. If one is wrong, none is set. */
  override set(values: NodeChanges): this;
  override set(values: ParamOptions<Name, Chosen> & SynthSettings<Name, Chosen>): this;
  override set(values: object): this {
    const settings = (values ?? {}) as SynthSettings;
    const [detune, events] = checkSettings(this.instrument, settings, frameOf(this, this.immediate()));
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

  /**
   * Sends events now, or while synced, when the Transport gets to their time.
   *
   * @internal
   */
  protected at(time: Unit.Time | undefined, events: Timed): this {
    const seconds = secondsOf(this, time);
    this.remote.checkAlive();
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

  /** @internal */
  takeEvent(event: EngineEvent | CancelOrder): void {
    this.remote.send(event);
  }
}
