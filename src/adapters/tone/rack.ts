import { connect, type Param, ToneAudioNode, type Unit, Volume } from "tone";
import type { EngineEvent } from "../../engine/events.ts";
import { checkKeys } from "../../base/checks.ts";
import { checkedEvent } from "../../music/midi/message.ts";
import type { Choices } from "../../model/params.ts";
import type { FullRack, RackSettings, SlotSettings } from "../../host/settings/settings.ts";
import { type CommonRackOptions, RACK_OPTIONS, RemoteRack } from "../../host/remote/remote-rack.ts";
import { soundingContext } from "./context.ts";
import type { NodeOptions } from "./node.ts";
import { Slot } from "./slot.ts";
import { frameOf, secondsOf, secondsOrAtOnce } from "./values.ts";

/** The options of a `Rack`. */
export interface RackOptions extends NodeOptions, CommonRackOptions {
  /** Never called, since every note is played. It is taken so that programs that give it still run. */
  readonly onNotice?: (notice: string) => void;
}

/**
 * Instruments and effects in one worklet, played by MIDI or by their slots, with a shared room and a safety limiter.
 *
 * @example
 * const rack = new Rack({ slots: [{ instrument: bass, keys: [0, 47] }, { instrument: piano, keys: [48, 127] }] });
 * await connectMidi(rack.toDestination());
 */
export class Rack extends ToneAudioNode {
  readonly name: string = "Rack";
  readonly input = undefined;
  readonly output: Volume;
  /** The output level, in dB. */
  readonly volume: Param<"decibels">;
  /** Resolves when the processor has loaded, and rejects with the cause if it cannot. There is no need to wait for it. */
  readonly ready: Promise<void>;
  private readonly remote: RemoteRack<Slot>;

  constructor(options: RackOptions = {}) {
    checkKeys("rack option", options, [...RACK_OPTIONS, "onNotice", "context"]);
    const context = soundingContext(options.context, "render a rack with renderMidi from windwire/core");
    super({ context });
    this.remote = new RemoteRack(
      context,
      options,
      (host) => new Slot(host, this),
      (node) => connect(node, this.output),
    );
    this.output = new Volume({ context, volume: options.volume ?? 0 });
    this.volume = this.output.volume;
    this.ready = this.remote.link.ready;
  }

  /** Its instruments, in their order. */
  get slots(): readonly Slot[] {
    return [...this.remote.handles];
  }

  /** The voices that are sounding in all slots, as of some 25 ms ago. */
  get activeVoices(): number {
    return this.remote.voices;
  }

  /** The part of the audio thread's time that it has lately taken, where 1 is all. It is 0 offline. */
  get load(): number {
    return this.remote.link.load;
  }

  /** Adds an instrument while the others play on. */
  add<Name extends string, Chosen extends Choices>(settings: SlotSettings<Name, Chosen>): Slot {
    return this.remote.add(settings as SlotSettings);
  }

  /** Changes what is given, all of it or none. New `slots` take the places of the old ones, in order. */
  override set(values: (RackSettings & { volume?: number }) | object): this {
    const volume = this.remote.set(values);
    if (volume !== undefined) this.volume.value = volume;
    return this;
  }

  /** Every setting but the volume, in a form that `set`, the constructor, `saveRack` and `renderMidi` take. */
  override get(): FullRack & ReturnType<ToneAudioNode["get"]> {
    return this.remote.get() as ReturnType<this["get"]>;
  }

  /** Takes one MIDI message. Without a time it acts at once, with none of Tone's look-ahead. */
  midi(message: ArrayLike<number>, time?: Unit.Time, port = 0): this {
    this.takeEvent(checkedEvent(message, port, frameOf(this, secondsOrAtOnce(this, time)), time !== undefined));
    return this;
  }

  /** @internal Takes an event of one of its channels. */
  takeEvent(event: EngineEvent): void {
    this.remote.takeEvent(event);
  }

  /** Lets go of every note, whatever the pedals hold. */
  releaseAll(time?: Unit.Time): this {
    this.remote.send({ type: "releaseAll", frame: frameOf(this, secondsOf(this, time)) });
    return this;
  }

  /** Drops the notes and MIDI messages that are scheduled from a time on, and lets go of what is held then. Without a time it acts at once. */
  cancel(time?: Unit.Time): this {
    this.remote.send({ type: "cancel", frame: frameOf(this, secondsOrAtOnce(this, time)) });
    return this;
  }

  /** Ends it, and frees its processor. */
  override dispose(): this {
    this.remote.close();
    return this.disposed ? this : super.dispose();
  }
}
