import { MOST_CABLES } from "../../engine/engine.ts";
import type { EngineEvent } from "../../engine/events.ts";
import { checkKeys } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { Cables } from "./cables.ts";
import type { AudioHost } from "./host.ts";
import { Link } from "./link.ts";
import { Forecast } from "../../music/midi/forecast.ts";
import { fallbackFor } from "../settings/casting.ts";
import { RackEncoder } from "../settings/encoder.ts";
import { nextSeed } from "../settings/seeds.ts";
import {
  type FullRack,
  fullRack,
  type FullSlot,
  fullSlot,
  RACK_KEYS,
  type RackSettings,
  type SlotSettings,
} from "../settings/settings.ts";
import type { Order } from "../unit/protocol.ts";
import { checkVolume, PROCESSOR_KEYS, type ProcessorOptions } from "./options.ts";
import type { RemoteSlot, SlotHost } from "./slot.ts";

/** What a rack takes in any kind of context. */
export interface CommonRackOptions extends ProcessorOptions, RackSettings {
  /** In dB, after the limiter. The default is 0. */
  readonly volume?: number;
  /** If true, a note that no slot takes gets a new one, with the nearest instrument to its channel's General MIDI program. The default is false. */
  readonly generalMidi?: boolean;
}
export const RACK_OPTIONS = [...RACK_KEYS, "volume", "generalMidi", ...PROCESSOR_KEYS];

/** The automation cables of each of its inputs. */
const CABLE_GROUP = 16;

/** A rack's processor, as the page controls it. The volume is left to whoever connects its node. */
export class RemoteRack<Handle extends RemoteSlot<unknown>> {
  readonly link: Link;
  handles: readonly Handle[];
  voices = 0;
  private settings: FullRack;
  private readonly encoder: RackEncoder;
  private readonly generalMidi: boolean;
  private readonly forecast = new Forecast();
  private readonly cables: Cables;
  /** The longest free come first. */
  private readonly freeCables = Array.from({ length: MOST_CABLES }, (_, cable) => cable);
  private levels: Readonly<Record<number, number>> = {};
  private isClosed = false;

  constructor(
    private readonly context: AudioHost,
    { slots, effects, room, tuning, volume = 0, generalMidi, workletUrl, onerror = console.error }: CommonRackOptions,
    private readonly handleOf: (host: SlotHost) => Handle,
    onNode: (node: AudioWorkletNode) => void,
  ) {
    checkVolume(volume);
    this.settings = fullRack({ slots, effects, room, tuning });
    this.encoder = new RackEncoder(context.sampleRate);
    const pending = this.encoder.prepare(this.settings);
    this.handles = this.settings.slots.map(() => this.newHandle());
    this.generalMidi = !!generalMidi;
    const widths = Array<number>(MOST_CABLES / CABLE_GROUP).fill(CABLE_GROUP);
    this.cables = new Cables(context, widths, (cable) => this.link.send({ type: "drive", cable }));
    this.link = new Link({
      context,
      id: "the rack",
      workletUrl,
      kind: "instrument",
      pending,
      setup: () => ({ widths }),
      onNode: (node) => {
        this.cables.attach(node);
        onNode(node);
      },
      onStatus: ({ activeVoices, levels = {} }) => ([this.voices, this.levels] = [activeVoices, levels]),
      onError: onerror,
    });
    this.apply({}, this.handles);
  }

  add(settings: SlotSettings): Handle {
    const handle = this.newHandle();
    this.apply({ slots: [...this.settings.slots, fullSlot(settings)] }, [...this.handles, handle]);
    return handle;
  }

  /** Changes what is given, all of it or none. Returns the volume, if one is. */
  set(values: RackSettings & { volume?: number }): number | undefined {
    checkKeys("rack setting", values, [...RACK_KEYS, "volume"]);
    const { volume, ...given } = values;
    if (volume !== undefined) checkVolume(volume);
    const { slots } = fullRack({ slots: given.slots ?? this.settings.slots });
    const handles = slots.map((_, i) => this.handles[i] ?? this.newHandle());
    const { effects = this.settings.effects, tuning = this.settings.tuning } = given;
    const [before, old] = [this.settings.slots, this.handles];
    this.apply({ effects, tuning, slots, room: { ...this.settings.room, ...given.room } }, handles);
    if (given.slots) old.forEach((slot, i) => slot.follow(before[i], slots[i], Object.keys(before[i].params)));
    return volume;
  }

  get(): FullRack {
    return fullRack({ ...this.settings, slots: this.handles.map((slot) => slot.get()) });
  }

  /** Takes an event of one of its channels. */
  takeEvent(given: EngineEvent): void {
    const event = this.forecast.annotate(given);
    if (this.generalMidi && event.type === "note" && event.sound) {
      const fallback = fallbackFor({ channel: 0, ...event, ...event.sound }, this.settings.slots);
      if (fallback) this.add(fallback);
    }
    this.send(event);
  }

  send(order: Order): void {
    this.checkAlive();
    this.link.send(order);
  }

  checkAlive(): void {
    if (this.isClosed) throw new WindwireError("unavailable", "this rack has been disposed");
  }

  close(): void {
    [this.isClosed, this.voices, this.levels] = [true, 0, {}];
    this.link.close();
    this.cables.dispose();
    this.handles.forEach((slot, i) => slot.follow(this.settings.slots[i], undefined, []));
  }

  private newHandle(): Handle {
    const id = nextSeed(this.context.rawContext);
    const place = (): number => {
      const index = this.handles.findIndex(({ host }) => host.id === id);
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
    return this.handleOf({
      id,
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
      this.send({ type: "values", slot: slot.host.id, values: Object.values(settings.params) as number[] });
      this.settings = { ...this.settings, slots: slots.with(place, settings) };
    } else {
      this.apply({ slots: slots.with(place, settings) }, this.handles);
    }
  }

  private apply(changes: RackSettings, handles: readonly Handle[]): void {
    const settings = fullRack({ ...this.settings, ...changes });
    const ids = handles.map(({ host }) => host.id);
    this.checkAlive();
    this.link.sendAfter(this.encoder.prepare(settings), () => ({
      type: "rack",
      setup: this.encoder.encode(settings, ids),
    }));
    this.settings = settings;
    this.handles = handles;
  }
}
