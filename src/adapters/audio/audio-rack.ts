import { checkKeys } from "../../base/checks.ts";
import type { Link } from "../../host/remote/link.ts";
import { readMidi } from "../../music/midi/file.ts";
import { checkedEvent } from "../../music/midi/message.ts";
import type { Sequence } from "../../music/midi/sequence.ts";
import type { Choices } from "../../model/params.ts";
import { slotsFor } from "../../host/settings/casting.ts";
import type { FullRack, RackSettings, SlotSettings } from "../../host/settings/settings.ts";
import { type CommonRackOptions, RACK_OPTIONS, RemoteRack } from "../../host/remote/remote-rack.ts";
import { RemoteSlot, type SlotHost } from "../../host/remote/slot.ts";
import { frameOf, hostOf } from "./context.ts";
import { type NoteOptions, type Notes, playNotes, type Stop } from "./notes.ts";
import { Connectable } from "./output.ts";
import { CabledParam } from "./param.ts";
import { Playback, type PlaybackOptions, type PlaybackTarget } from "./playback.ts";

/** One instrument in an `AudioRack`. Besides MIDI, it is played as a synth is, whatever keys and programs it takes. */
export class AudioSlot extends RemoteSlot<AudioParam> {
  private readonly context: BaseAudioContext;
  private readonly link: () => Link;

  /** @internal */
  constructor(host: SlotHost, context: BaseAudioContext, link: () => Link) {
    super(host, (_, ...given) => new CabledParam(context, ...given));
    this.context = context;
    this.link = link;
  }

  /** Plays a note or a chord, and returns the function that lets it go. */
  play(notes: Notes, options?: NoteOptions): Stop {
    const { context, host } = this;
    const { instrument } = host.settings();
    return playNotes(
      { context, instrument, slot: host.id, send: host.send, offer: (order) => this.link().send(order) },
      notes,
      options,
    );
  }

  /** Lets go of all its notes, whatever holds them. */
  releaseAll(time?: number): this {
    return this.send([{ type: "releaseAll", frame: frameOf(this.context, time), slot: this.host.id }]);
  }

  /** Drops its own notes that are scheduled from a time on, and lets go of what it holds then. The default is now. */
  cancel(time?: number): this {
    return this.send([{ type: "cancel", frame: frameOf(this.context, time), slot: this.host.id }]);
  }
}

/** Instruments and effects in one worklet, with a shared room and a limiter, from `createRack`. All times are seconds on the context's clock. */
export class AudioRack extends Connectable {
  /** @internal */
  protected readonly link: Link;
  private readonly remote: RemoteRack<AudioSlot>;
  private playback: Playback | undefined;
  /** The slots that it chose itself, for the last file. */
  private cast: readonly AudioSlot[] = [];
  private isClosed = false;

  /** @internal */
  constructor(context: BaseAudioContext, options: CommonRackOptions) {
    const host = hostOf(context);
    checkKeys("rack option", options, RACK_OPTIONS);
    super(context);
    this.remote = new RemoteRack(
      host,
      options,
      (slot) => new AudioSlot(slot, context, () => this.link),
      (node) => node.connect(this.output),
    );
    this.link = this.remote.link;
    this.setVolume(options.volume);
  }

  /** Its instruments, in their order. */
  get slots(): readonly AudioSlot[] {
    return [...this.remote.handles];
  }

  /** The voices that are sounding in all slots, as of some 25 ms ago. */
  get activeVoices(): number {
    return this.remote.voices;
  }

  /** Adds an instrument while the others play on. */
  add<Name extends string, Chosen extends Choices>(settings: SlotSettings<Name, Chosen>): AudioSlot {
    return this.remote.add(settings as SlotSettings);
  }

  /** Changes what is given, all of it or none. New `slots` take the places of the old ones, in order. */
  set(values: RackSettings & { volume?: number }): this {
    this.setVolume(this.remote.set(values));
    if (values.slots) this.cast = [];
    return this;
  }

  /** Every setting but the volume, in a form that `set`, `createRack` and `saveRack` take. */
  get(): FullRack {
    return this.remote.get();
  }

  /**
   * Plays a MIDI file, in place of any that it was playing. A rack that has been given no slots chooses them by the file's programs.
   *
   * @example
   * const song = rack.play(await response.arrayBuffer(), { loop: true });
   * song.tempo = 1.2;
   */
  play(file: Sequence | Uint8Array | ArrayBuffer, options: PlaybackOptions = {}): Playback {
    const { context, remote } = this;
    remote.checkAlive();
    const sequence = typeof file === "object" && file && "messages" in file ? file : readMidi(file);
    const target: PlaybackTarget = {
      context,
      outlet: (event, time) => this.isClosed || remote.takeEvent({ ...event, frame: frameOf(context, time) }),
      settled: () => this.link.settled(),
      isClosed: () => this.isClosed,
    };
    const playback = new Playback(target, sequence, options);
    if (this.slots.every((slot) => this.cast.includes(slot)))
      this.cast = this.set({ slots: slotsFor(playback.score, undefined), room: sequence.room }).slots;
    this.playback?.pause();
    this.playback = playback;
    return playback.resume(options.time);
  }

  /** Takes one MIDI message, now or at a time. */
  midi(message: ArrayLike<number>, time?: number, port = 0): this {
    this.remote.takeEvent(checkedEvent(message, port, frameOf(this.context, time), time !== undefined));
    return this;
  }

  /** Lets go of every note, whatever the pedals hold. */
  releaseAll(time?: number): this {
    this.remote.send({ type: "releaseAll", frame: frameOf(this.context, time) });
    return this;
  }

  /** Drops the notes and MIDI messages that are scheduled from a time on, and lets go of what is held then. Without a time it acts at once, and pauses its file. */
  cancel(time?: number): this {
    if (time === undefined) this.playback?.pause();
    this.remote.send({ type: "cancel", frame: frameOf(this.context, time) });
    return this;
  }

  /** Ends it, and frees its processor. */
  dispose(): void {
    this.isClosed = true;
    this.playback?.pause();
    this.remote.close();
    this.disconnect();
  }
}

/**
 * Makes a rack on an `AudioContext` or an `OfflineAudioContext`.
 *
 * @example
 * const rack = createRack(context);
 * rack.connect(context.destination);
 * rack.play(await (await fetch("piece.mid")).arrayBuffer());
 */
export function createRack(context: BaseAudioContext, options: CommonRackOptions = {}): AudioRack {
  return new AudioRack(context, options);
}
