import { DEFAULT_VOICES, MOST_VOICES, SOLE_SLOT } from "../../engine/events.ts";
import { checkWhole } from "../../base/checks.ts";
import { checkedEvent } from "../../music/midi/message.ts";
import { checkInstrument, type Instrument } from "../../model/instrument.ts";
import type { Choices } from "../../model/params.ts";
import { DETUNE } from "../../host/remote/automation.ts";
import {
  checkSettings,
  type ParamOptions,
  paramsAmong,
  type ProcessorOptions,
  settingsOf,
  type SynthSettings,
} from "../../host/remote/options.ts";
import { frameOf, hostOf } from "./context.ts";
import { AudioModel } from "./model.ts";
import { type NoteOptions, type Notes, playNotes, type Stop } from "./notes.ts";

/** The options of `createSynth`, among which are its instrument's parameters. */
export type AudioSynthOptions<Name extends string = string, Chosen extends Choices = Choices> = ProcessorOptions & {
  /** The most notes at once, from 1 to 128. The default is 32. With 1, overlapping notes slur where they can. */
  voices?: number;
} & SynthSettings<Name, Chosen> &
  ParamOptions<Name, Chosen>;

/** One instrument on a plain audio context, from `createSynth`. All times are seconds on the context's clock. */
export class AudioSynth<
  Name extends string = string,
  Chosen extends Choices = Choices,
  Drum extends string = string,
> extends AudioModel<Name> {
  /** What it plays. */
  readonly instrument: Instrument<Name, Chosen, Drum>;

  /** @internal */
  constructor(context: BaseAudioContext, instrument: Instrument<Name, Chosen, Drum>, options: AudioSynthOptions) {
    const voices = checkWhole("voices", options?.voices ?? DEFAULT_VOICES, 1, MOST_VOICES);
    const settings = checkSettings(checkInstrument(instrument), options ?? {}, 0);
    super(context, instrument, options, ["voices", ...settingsOf(instrument)], voices);
    this.instrument = instrument;
    this.change(settings, options.volume, undefined);
  }

  /** In cents, to automate. It moves the notes that are sounding too. */
  get detune(): AudioParam {
    return this.automated(this.remote.values.length, DETUNE);
  }

  /** The voices that are sounding, those that ring on after their release included. */
  get activeVoices(): number {
    return this.remote.voicesAt(frameOf(this.context));
  }

  /**
   * Plays a note or a chord, and returns the function that lets it go.
   *
   * @example
   * const stop = keys.play("C4", { velocity: 0.6 });
   * keys.play([60, 64, 67], { time: context.currentTime + 1, duration: 0.5 });
   */
  play<Given extends string | number>(notes: Notes<Given, Drum>, options?: NoteOptions): Stop {
    const { context, instrument, remote } = this;
    remote.checkAlive();
    const send = remote.send.bind(remote);
    return playNotes(
      { context, instrument, slot: SOLE_SLOT, send, offer: (order) => remote.offer(order) },
      notes,
      options,
    );
  }

  /** Takes one MIDI message, now or at a time. */
  midi(message: ArrayLike<number>, time?: number, port = 0): this {
    this.remote.send(checkedEvent(message, port, frameOf(this.context, time), time !== undefined));
    return this;
  }

  /** Lets go of every note, whatever the pedals hold. */
  releaseAll(time?: number): this {
    this.remote.send({ type: "releaseAll", frame: frameOf(this.context, time) });
    return this;
  }

  /** Drops the notes and MIDI messages that are scheduled from a time on, and lets go of what is held then. The default is now. */
  cancel(time?: number): this {
    this.remote.send({ type: "cancel", frame: frameOf(this.context, time) });
    return this;
  }

  /** Sets parameters and settings, now or at a time. If one is wrong, none is set. */
  set(values: ParamOptions<Name, Chosen> & SynthSettings<Name, Chosen>, time?: number): this {
    const given = paramsAmong(this.instrument, values, settingsOf(this.instrument));
    const settings = checkSettings(this.instrument, values as SynthSettings, frameOf(this.context, time));
    this.remote.checkAlive();
    this.setParams(given, time);
    this.change(settings, values.volume, time);
    return this;
  }

  /** The parameters, `volume` and `detune`, in a form that `set` and `createSynth` take. */
  get(): Record<Name | "volume" | "detune", number> {
    const volume = Number((20 * Math.log10(this.output.gain.value)).toFixed(4));
    return { detune: this.valueAt(this.remote.values.length), ...this.paramValues(), volume };
  }

  /** @internal */
  protected attach(node: AudioWorkletNode): void {
    node.connect(this.output);
  }

  private change(
    [detune, events]: ReturnType<typeof checkSettings>,
    volume: number | undefined,
    time: number | undefined,
  ): void {
    this.setVolume(volume, time);
    if (detune !== undefined) this.setValue(this.remote.values.length, detune, time);
    for (const event of events) this.remote.send(event);
  }
}

/**
 * Makes an instrument playable on an `AudioContext` or an `OfflineAudioContext`.
 *
 * @example
 * const keys = createSynth(context, piano, { voices: 16 });
 * keys.connect(context.destination);
 * keys.play("C4", { duration: 1 });
 */
export function createSynth<Name extends string, Chosen extends Choices, Drum extends string>(
  context: BaseAudioContext,
  instrument: Instrument<Name, Chosen, Drum>,
  options?: AudioSynthOptions<NoInfer<Name>, NoInfer<Chosen>>,
): AudioSynth<Name, Chosen, Drum> {
  hostOf(context);
  return new AudioSynth(context, instrument, (options ?? {}) as AudioSynthOptions);
}
