import { connect, getContext, type Param, ToneAudioNode, type Unit, Volume } from "tone";
import { MOST_PORTS } from "../engine/events.ts";
import type { Order } from "../engine/protocol.ts";
import { checkKeys, checkWhole } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";
import { checkMessage } from "../midi/message.ts";
import { type Call, listenForCalls, slotFor } from "../rack/casting.ts";
import { RackEncoder } from "../rack/encoder.ts";
import { nextSeed } from "../rack/seeds.ts";
import {
  type FullRack,
  fullRack,
  type FullSlot,
  fullSlot,
  RACK_KEYS,
  type RackSettings,
  type SlotSettings,
} from "../rack/settings.ts";
import { Link } from "./link.ts";
import type { NodeOptions } from "./node.ts";
import { checkVolume, frameOf, secondsOf } from "./values.ts";

export interface RackOptions extends NodeOptions, RackSettings {
  /** In dB, after the limiter. The default is 0. */
  readonly volume?: number;
  /** If true, a note that no slot takes gets a new one, with the nearest instrument to its channel's General MIDI program. */
  readonly generalMidi?: boolean;
  /** Told, once, that percussion is left out. The default writes to the console. */
  readonly onNotice?: (notice: string) => void;
}

/** One instrument in a rack. */
export interface Slot {
  /** Every setting as it is now. */
  get(): FullSlot;
  /** Changes some settings while it plays. `params` are merged with those that it has, unless the instrument changes. */
  set(settings: Partial<SlotSettings>): Slot;
  /** Takes it out of the rack. What it is playing is let go and rings out. */
  remove(): void;
}

function takes({ channels, programs, keys }: FullSlot, { channel, program, key }: Call): boolean {
  return (
    (channels?.includes(channel) ?? true) && (programs?.includes(program) ?? true) && key >= keys[0] && key <= keys[1]
  );
}

/**
 * Instruments and effects in one worklet, played by MIDI, with a shared room and a safety limiter.
 *
 * @example
 * const rack = new Rack({ slots: [{ instrument: bass, keys: [0, 47] }, { instrument: piano, keys: [48, 127] }] });
 * await connectMidi(rack.toDestination());
 */
export class Rack extends ToneAudioNode {
  readonly name: string = "Rack";
  readonly input = undefined;
  readonly output: Volume;
  readonly volume: Param<"decibels">;
  /** Resolves when the processor has loaded, and rejects with the cause if it cannot. There is no need to wait for it. */
  readonly ready: Promise<void>;
  private readonly link: Link;
  private readonly encoder: RackEncoder;
  private readonly overhear: ReturnType<typeof listenForCalls> | undefined;
  private onNotice: RackOptions["onNotice"];
  private settings: FullRack;
  /** The engine knows each slot by its id, which is its seed too. */
  private handles: readonly { readonly id: number; readonly slot: Slot }[];
  private voices = 0;

  constructor(options: RackOptions = {}) {
    checkKeys("rack option", options, [
      ...RACK_KEYS,
      "volume",
      "generalMidi",
      "onNotice",
      "context",
      "workletUrl",
      "onerror",
    ]);
    const {
      context = getContext(),
      workletUrl,
      onerror = console.error,
      onNotice = console.warn,
      volume = 0,
      generalMidi,
      ...given
    } = options;
    const settings = fullRack(given);
    if (!context.sampleRate)
      throw new WindwireError(
        "unavailable",
        "there is no Web Audio here: render a rack with renderMidi from windwire/core",
      );
    const encoder = new RackEncoder(context.sampleRate);
    const ids = settings.slots.map(() => nextSeed(context));
    const setup = encoder.encode(settings, ids);
    checkVolume(volume);
    super({ context });
    this.encoder = encoder;
    this.settings = settings;
    this.handles = ids.map((id) => this.newHandle(id));
    this.onNotice = onNotice;
    this.overhear = generalMidi ? listenForCalls((call) => this.cast(call)) : undefined;
    this.output = new Volume({ context, volume });
    this.volume = this.output.volume;
    this.link = new Link({
      context,
      id: "the rack",
      workletUrl,
      setup: { values: [], voices: 0 },
      onNode: (node) => connect(node, this.output),
      onStatus: ({ activeVoices }) => (this.voices = activeVoices),
      onError: onerror,
    });
    this.ready = this.link.ready;
    this.send({ type: "rack", setup });
  }

  get slots(): readonly Slot[] {
    return this.handles.map(({ slot }) => slot);
  }

  /** The voices that are sounding in all slots, as of some 25 ms ago. */
  get activeVoices(): number {
    return this.disposed ? 0 : this.voices;
  }

  add(settings: SlotSettings): Slot {
    const handle = this.newHandle();
    this.apply({ slots: [...this.settings.slots, fullSlot(settings)] }, [...this.handles, handle]);
    return handle.slot;
  }

  /** Changes what is given, all of it or none. New `slots` take the places of the old ones, in order. */
  override set(values: (RackSettings & { volume?: number }) | object): this {
    checkKeys("rack setting", values, [...RACK_KEYS, "volume"]);
    const { volume, ...given } = values as RackSettings & { volume?: number };
    if (volume !== undefined) checkVolume(volume);
    const { slots } = fullRack({ slots: given.slots ?? this.settings.slots });
    const handles = slots.map((_, i) => this.handles[i] ?? this.newHandle());
    const { effects = this.settings.effects, tuning = this.settings.tuning } = given;
    this.apply({ effects, tuning, slots, room: { ...this.settings.room, ...given.room } }, handles);
    if (volume !== undefined) this.volume.value = volume;
    return this;
  }

  /** Every setting but the volume, in a form that `set`, the constructor, `saveRack` and `renderMidi` take. */
  override get(): FullRack & ReturnType<ToneAudioNode["get"]> {
    return fullRack(this.settings) as ReturnType<this["get"]>;
  }

  /** Takes one MIDI message. Without a time it acts at once, with none of Tone's look-ahead. */
  midi(message: ArrayLike<number>, time?: Unit.Time, port = 0): this {
    const bytes = checkMessage(message);
    const frame = frameOf(this, time === undefined ? this.immediate() : secondsOf(this, time));
    checkWhole("port", port, 0, MOST_PORTS - 1);
    this.overhear?.(bytes, port);
    this.send({ type: "midi", frame, bytes, port });
    return this;
  }

  /** Lets go of every note, whatever the pedals hold. */
  releaseAll(time?: Unit.Time): this {
    this.send({ type: "releaseAll", frame: frameOf(this, secondsOf(this, time)) });
    return this;
  }

  override dispose(): this {
    this.link.close();
    return this.disposed ? this : super.dispose();
  }

  private cast(call: Call): void {
    if (this.settings.slots.some((slot) => takes(slot, call))) return;
    if (call.isPercussion) {
      this.onNotice?.("percussion on channel 10 is left out");
      this.onNotice = undefined;
      return;
    }
    this.add(slotFor(call));
  }

  private newHandle(id = nextSeed(this.context)): Rack["handles"][number] {
    const place = (): number => {
      const index = this.handles.findIndex((handle) => handle.id === id);
      if (index < 0) throw new WindwireError("unavailable", "this slot has been removed from its rack");
      return index;
    };
    const slot: Slot = {
      get: () => fullSlot(this.settings.slots[place()]),
      set: (changes) => {
        const before = slot.get();
        const isSame = (changes?.instrument ?? before.instrument) === before.instrument;
        const kept = isSame ? before : { ...before, params: {}, controllers: {} };
        const given = Object.entries(changes ?? {}).filter(([, value]) => value !== undefined);
        const after = fullSlot({
          ...kept,
          ...Object.fromEntries(given),
          params: { ...kept.params, ...changes?.params },
        });
        this.apply({ slots: this.settings.slots.with(place(), after) }, this.handles);
        return slot;
      },
      remove: () =>
        this.apply({ slots: this.settings.slots.toSpliced(place(), 1) }, this.handles.toSpliced(place(), 1)),
    };
    return { id, slot };
  }

  private apply(changes: RackSettings, handles: Rack["handles"]): void {
    const settings = fullRack({ ...this.settings, ...changes });
    this.send({
      type: "rack",
      setup: this.encoder.encode(
        settings,
        handles.map(({ id }) => id),
      ),
    });
    this.settings = settings;
    this.handles = handles;
  }

  private send(order: Order): void {
    if (this.disposed) throw new WindwireError("unavailable", "this rack has been disposed");
    this.link.send(order);
  }
}
