import { connect, getContext, type Param, ToneAudioNode, type Unit, Volume } from "tone";
import { MOST_CABLES } from "../engine/engine.ts";
import { ALL_PORTS, type EngineEvent } from "../engine/events.ts";
import type { Order } from "../unit/protocol.ts";
import { checkKeys, checkWhole } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";
import { eventOf } from "../midi/decode.ts";
import { Forecast } from "../midi/forecast.ts";
import { checkMessage } from "../midi/message.ts";
import { fallbackFor } from "../rack/casting.ts";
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
import { Cables } from "../link/cables.ts";
import { Link } from "../link/link.ts";
import type { NodeOptions } from "./node.ts";
import { Slot } from "./slot.ts";
import { checkVolume, frameOf, secondsOf, secondsOrAtOnce } from "./values.ts";

export interface RackOptions extends NodeOptions, RackSettings {
  /** In dB, after the limiter. The default is 0. */
  readonly volume?: number;
  /** If true, a note that no slot takes gets a new one, with the nearest instrument to its channel's General MIDI program. */
  readonly generalMidi?: boolean;
  /** Never called, since every note is played. It is taken so that programs that give it still run. */
  readonly onNotice?: (notice: string) => void;
}

/** The automation cables of each of its inputs. */
const CABLE_GROUP = 16;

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
  readonly volume: Param<"decibels">;
  /** Resolves when the processor has loaded, and rejects with the cause if it cannot. There is no need to wait for it. */
  readonly ready: Promise<void>;
  private readonly link: Link;
  private readonly encoder: RackEncoder;
  private readonly generalMidi: boolean;
  private readonly forecast = new Forecast();
  private settings: FullRack;
  private handles: readonly Slot[];
  private readonly cables: Cables;
  /** The longest free come first. */
  private readonly freeCables = Array.from({ length: MOST_CABLES }, (_, cable) => cable);
  private voices = 0;
  private levels: Readonly<Record<number, number>> = {};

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
      onNotice: _,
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
    const pending = encoder.prepare(settings);
    checkVolume(volume);
    super({ context });
    this.encoder = encoder;
    this.settings = settings;
    this.handles = ids.map((id) => this.newHandle(id));
    this.generalMidi = !!generalMidi;
    this.output = new Volume({ context, volume });
    this.volume = this.output.volume;
    const widths = Array<number>(MOST_CABLES / CABLE_GROUP).fill(CABLE_GROUP);
    this.cables = new Cables(context, widths, (cable) => this.send({ type: "drive", cable }));
    this.link = new Link({
      context,
      id: "the rack",
      workletUrl,
      kind: "instrument",
      pending,
      setup: () => ({ widths }),
      onNode: (node) => {
        this.cables.attach(node);
        connect(node, this.output);
      },
      onStatus: ({ activeVoices, levels = {} }) => ([this.voices, this.levels] = [activeVoices, levels]),
      onError: onerror,
    });
    this.ready = this.link.ready;
    this.configure(settings, ids);
  }

  get slots(): readonly Slot[] {
    return [...this.handles];
  }

  /** The voices that are sounding in all slots, as of some 25 ms ago. */
  get activeVoices(): number {
    return this.disposed ? 0 : this.voices;
  }

  /** The part of the audio thread's time that it has lately taken, where 1 is all. It is 0 offline. */
  get load(): number {
    return this.link.load;
  }

  add(settings: SlotSettings): Slot {
    const handle = this.newHandle();
    this.apply({ slots: [...this.settings.slots, fullSlot(settings)] }, [...this.handles, handle]);
    return handle;
  }

  /** Changes what is given, all of it or none. New `slots` take the places of the old ones, in order. */
  override set(values: (RackSettings & { volume?: number }) | object): this {
    checkKeys("rack setting", values, [...RACK_KEYS, "volume"]);
    const { volume, ...given } = values as RackSettings & { volume?: number };
    if (volume !== undefined) checkVolume(volume);
    const { slots } = fullRack({ slots: given.slots ?? this.settings.slots });
    const handles = slots.map((_, i) => this.handles[i] ?? this.newHandle());
    const { effects = this.settings.effects, tuning = this.settings.tuning } = given;
    const [before, old] = [this.settings.slots, this.handles];
    this.apply({ effects, tuning, slots, room: { ...this.settings.room, ...given.room } }, handles);
    if (given.slots) old.forEach((slot, i) => slot.follow(before[i], slots[i], Object.keys(before[i].params)));
    if (volume !== undefined) this.volume.value = volume;
    return this;
  }

  /** Every setting but the volume, in a form that `set`, the constructor, `saveRack` and `renderMidi` take. */
  override get(): FullRack & ReturnType<ToneAudioNode["get"]> {
    return fullRack({ ...this.settings, slots: this.handles.map((slot) => slot.get()) }) as ReturnType<this["get"]>;
  }

  /** Takes one MIDI message. Without a time it acts at once, with none of Tone's look-ahead. */
  midi(message: ArrayLike<number>, time?: Unit.Time, port = 0): this {
    const bytes = checkMessage(message);
    const frame = frameOf(this, secondsOrAtOnce(this, time));
    checkWhole("port", port, 0, ALL_PORTS - 1);
    this.takeEvent(eventOf(bytes, port, frame, time !== undefined));
    return this;
  }

  /** @internal Takes an event of one of its channels. */
  takeEvent(given: EngineEvent): void {
    const event = this.forecast.annotate(given);
    if (this.generalMidi && event.type === "note" && event.sound) {
      const fallback = fallbackFor({ channel: 0, ...event, ...event.sound }, this.settings.slots);
      if (fallback) this.add(fallback);
    }
    this.send(event);
  }

  /** Lets go of every note, whatever the pedals hold. */
  releaseAll(time?: Unit.Time): this {
    this.send({ type: "releaseAll", frame: frameOf(this, secondsOf(this, time)) });
    return this;
  }

  /** Drops the notes and MIDI messages that are scheduled from a time on, and lets go of what is held then. Without a time it acts at once. */
  cancel(time?: Unit.Time): this {
    this.send({ type: "cancel", frame: frameOf(this, secondsOrAtOnce(this, time)) });
    return this;
  }

  override dispose(): this {
    this.link.close();
    this.cables.dispose();
    this.handles.forEach((slot, i) => slot.follow(this.settings.slots[i], undefined, []));
    return this.disposed ? this : super.dispose();
  }

  private newHandle(id = nextSeed(this.context)): Slot {
    const place = (): number => {
      const index = this.handles.findIndex((handle) => handle.id === id);
      if (index < 0) throw new WindwireError("unavailable", "this slot has been removed from its rack");
      return index;
    };
    const claimed: number[] = [];
    const claim = (index: number): number => {
      const cable = this.freeCables.shift();
      if (cable === undefined)
        throw new WindwireError("too-large", `a rack can automate ${MOST_CABLES} parameters at once`);
      this.send({ type: "route", cable, slot: id, index });
      claimed.push(cable);
      return cable;
    };
    return new Slot(id, {
      node: this,
      level: () => this.levels[id] ?? 0,
      settings: () => this.settings.slots[place()],
      replace: (settings, onlyParams) => this.replace(place(), settings, onlyParams),
      send: (order) => this.send(order),
      cable: (index) => this.cables.cable(() => claim(index)),
      unplug: () => {
        for (const cable of claimed.splice(0)) {
          this.link.send({ type: "route", cable, slot: -1, index: -1 });
          this.freeCables.push(cable);
        }
      },
    });
  }

  private replace(place: number, settings: FullSlot | undefined, onlyParams = false): void {
    const { slots } = this.settings;
    const slot = this.handles[place];
    if (!settings) {
      this.apply({ slots: slots.toSpliced(place, 1) }, this.handles.toSpliced(place, 1));
      slot.follow(slots[place], undefined, []);
    } else if (onlyParams) {
      this.send({ type: "values", slot: slot.id, values: Object.values(settings.params) as number[] });
      this.settings = { ...this.settings, slots: slots.with(place, settings) };
    } else {
      this.apply({ slots: slots.with(place, settings) }, this.handles);
    }
  }

  private apply(changes: RackSettings, handles: readonly Slot[]): void {
    const settings = fullRack({ ...this.settings, ...changes });
    this.configure(
      settings,
      handles.map(({ id }) => id),
    );
    this.settings = settings;
    this.handles = handles;
  }

  private configure(settings: FullRack, ids: readonly number[]): void {
    this.checkAlive();
    this.link.sendAfter(this.encoder.prepare(settings), () => ({
      type: "rack",
      setup: this.encoder.encode(settings, ids),
    }));
  }

  private checkAlive(): void {
    if (this.disposed) throw new WindwireError("unavailable", "this rack has been disposed");
  }

  private send(order: Order): void {
    this.checkAlive();
    this.link.send(order);
  }
}
