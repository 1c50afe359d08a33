import { hertzToKey } from "../../base/pitch.ts";
import type { Channel } from "../channel.ts";
import { type ChosenSound, MOST_CHANNELS, type NoteEvent, type SettingsEvent } from "../events.ts";
import type { Arena } from "../programs/arena.ts";
import { listensTo, type NoteFilter, takes } from "./filter.ts";
import { type Levels, type SlotSetup, Strip } from "./strip.ts";

/**
 * One instrument of a rack, and the strips that play it. All voices of a strip share its body, and so its place in the
 * mix. So a channel that has been given a place of its own gets a twin of the strip, while the others share one.
 */
export class Slot {
  readonly strips: Strip[];
  setup: SlotSetup;
  private filter: NoteFilter;
  private levels: Levels;
  /** For each channel that has had a note, the index of its strip, and otherwise -1. */
  private readonly places = new Int16Array(MOST_CHANNELS).fill(-1);
  /** The index of the strip that is shared, or -1. */
  private shared = -1;
  /** The strips that any channel has been given. */
  private taken = 0;
  /** In Hz, as its cable last gave it. */
  private frequency = NaN;

  constructor(
    setup: SlotSetup,
    private readonly arena: Arena,
    private readonly channels: readonly Channel[],
  ) {
    this.setup = this.levels = setup;
    this.filter = setup.filter;
    this.strips = [new Strip(setup, arena, channels, this.home)];
  }

  /** The channel on which it plays notes that are addressed to it. */
  get home(): number {
    return this.setup.filter.channels?.[0] ?? 0;
  }

  /** Allocates. */
  configure(setup: SlotSetup, tuning: ArrayLike<number> | undefined): void {
    this.setup = this.levels = setup;
    for (const strip of this.strips) strip.configure(setup, tuning);
    this.setFilter(setup.filter);
  }

  /** Notes that it holds already play to their end. */
  setFilter(filter: NoteFilter): void {
    this.filter = filter;
    for (let i = 0; i < this.strips.length; i++) this.listen(this.strips[i]);
  }

  setLevels(levels: Levels): void {
    this.levels = levels;
    for (let i = 0; i < this.strips.length; i++) this.strips[i].setLevels(levels);
  }

  /** After the parameters come the detune, and a frequency to which every voice is bent. */
  setParam(index: number, value: number): void {
    const beyond = index - this.setup.values.length;
    const draws = beyond === 1 && value > 0 && value < Infinity && value !== this.frequency && !this.setup.model.chokes;
    if (draws) this.frequency = value;
    for (let i = 0; i < this.strips.length; i++) {
      const { controls } = this.strips[i].voices;
      if (beyond < 0) controls.setParam(index, value);
      else if (beyond === 0) controls.setDetune(value);
      else if (draws) controls.draw(hertzToKey(value));
    }
  }

  change({ tuning, mapped, switches }: SettingsEvent): void {
    for (let i = 0; i < this.strips.length; i++) {
      const { controls, tuner } = this.strips[i].voices;
      if (tuning !== undefined) tuner.tuning = tuning ?? undefined;
      if (mapped) controls.mapped = mapped;
      if (switches !== undefined) controls.switches = switches ?? undefined;
    }
  }

  listensTo(channel: number): boolean {
    return listensTo(this.filter, channel);
  }

  takes(channel: number, sound: ChosenSound, note: NoteEvent): boolean {
    return takes(this.filter, channel, sound, note);
  }

  /** Returns true if the key is a switch, which counts whatever notes it takes. */
  pressSwitch(key: number): boolean {
    let isSwitch = false;
    for (let i = 0; i < this.strips.length; i++) isSwitch = this.strips[i].voices.controls.pressSwitch(key);
    return isSwitch;
  }

  stripOf(channel: number): Strip {
    return this.strips[Math.max(0, this.places[channel])];
  }

  hasPlaced(channel: number): boolean {
    return this.places[channel] >= 0;
  }

  /** Allocates. Gives a channel a strip, and returns it if it is a new twin. Unless it `mayGrow`, the channel shares. */
  place(channel: number, wantsOwn: boolean, mayGrow: boolean): Strip | undefined {
    const { places, shared } = this;
    if (this.hasPlaced(channel) && (places[channel] !== shared || !wantsOwn)) return undefined;
    if (!wantsOwn && shared >= 0) return void (places[channel] = shared);
    // One that is alone on the shared strip keeps it, with the notes that it has.
    if (this.hasPlaced(channel) && places.indexOf(shared) === places.lastIndexOf(shared))
      return void (this.shared = -1);
    if (this.taken && !mayGrow) return void (places[channel] = Math.max(0, shared));
    const twin = this.taken ? this.twin(channel) : undefined;
    if (!wantsOwn) this.shared = this.taken;
    places[channel] = this.taken++;
    const left = this.strips[shared]?.voices.controls;
    if (left?.leader === channel) left.leader = Math.max(0, places.indexOf(shared));
    return twin;
  }

  private twin(channel: number): Strip {
    const twin = new Strip(this.setup, this.arena, this.channels, channel);
    const { controls, tuner } = this.strips[0].voices;
    twin.configure({ ...this.setup, values: [...controls.params.given] }, tuner.tuning);
    twin.voices.controls.copy(controls);
    twin.setLevels(this.levels);
    this.listen(twin);
    this.strips.push(twin);
    return twin;
  }

  private listen(strip: Strip): void {
    for (let channel = 0; channel < MOST_CHANNELS; channel++) {
      if (strip.hears[channel] || !this.listensTo(channel)) continue;
      strip.hears[channel] = 1;
      strip.follow(channel, false);
    }
  }
}
