/** The two racks that the Rack view shows: the player's splits and layers, and the band that plays the song. */
import { computed, effect, type Signal, signal } from "@preact/signals";
import { instruments, orchestrate, Rack, type RackSettings, type SlotSettings } from "windwire";
import { PIECE } from "../music/piece.ts";
import { tuning } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { bus } from "./output.ts";

/** A rack and its settings. It is given to the worklet only when it is first wanted, since compiling takes a moment. */
export class Deck {
  readonly rack = new Rack({ onerror: complain }).connect(bus);
  readonly settings: Signal<RackSettings>;
  /** Told before each change that is made by hand. */
  onChange: (() => void) | undefined;
  private readonly usualRoom = this.rack.get().room;
  private isLoaded = false;

  constructor(settings: RackSettings) {
    this.settings = signal(settings);
    this.rack.ready.catch(() => undefined);
    effect(() => void this.rack.set({ tuning: this.whole.tuning ?? null }));
  }

  /** With the page's tuning. */
  get whole(): RackSettings {
    return { ...this.settings.value, tuning: tuning.value ?? this.settings.value.tuning };
  }

  /** If it cannot be made, that is thrown and nothing changes. */
  load(settings: RackSettings): void {
    const room = { ...this.usualRoom, ...settings.room };
    this.rack.set({ effects: [], ...settings, room, tuning: tuning.peek() ?? settings.tuning ?? null });
    [this.settings.value, this.isLoaded] = [settings, true];
  }

  ready(): Rack {
    if (!this.isLoaded) this.load(this.settings.peek());
    return this.rack;
  }

  change(changes: RackSettings): void {
    try {
      this.onChange?.();
      this.load({ ...this.settings.value, ...changes });
    } catch (error) {
      complain(error);
    }
  }

  changeSlot(index: number, changes: Partial<SlotSettings>): void {
    const slots = this.settings.value.slots ?? [];
    const isNew = (changes.instrument ?? slots[index].instrument) !== slots[index].instrument;
    const fresh = isNew ? { params: {}, controllers: {}, keySwitches: {} } : {};
    this.change({ slots: slots.with(index, { ...slots[index], ...fresh, ...changes }) });
  }
}

/** A plucked bass under a piano, with a soft layer of violas. */
export const split = new Deck({
  slots: [
    { instrument: instruments.contrabass, params: { articulation: "pizzicato", vibrato: 0 }, keys: [0, 54] },
    { instrument: instruments.piano, keys: [55, 127], gain: -3 },
    { instrument: instruments.viola, params: { players: 3, attack: 0.1, release: 0.2 }, keys: [55, 96], gain: -12 },
  ],
});
export const band = new Deck({ slots: orchestrate(PIECE) });

export const rackShown = signal<"split" | "band">("split");
export const deck = computed(() => (rackShown.value === "band" ? band : split));
