import type { Channel, ChannelListener } from "../channel.ts";
import { MOST_CHANNELS, type NoteEvent, type PastKeyEvent, type ReleaseEvent } from "../events.ts";
import type { Arena } from "../programs/arena.ts";
import { Slot } from "./slot.ts";
import type { SlotSetup, Strip } from "./strip.ts";

/** Past this many twins in a rack, or this much memory, channels share a place in the mix. */
const MOST_TWINS = 64;
const MOST_BYTES = 2 ** 30;

/** The slots of a rack. Each note and each change to a channel goes to the strips that it concerns. */
export class Slots implements ChannelListener {
  /** Those of the last setup, and then those that were replaced or removed and still sound. */
  strips: Strip[] = [];
  private slots: Slot[] = [];
  private retired: Slot[] = [];
  /** By channel: 1 once it is known to have a place of its own in the mix. */
  private readonly placed = new Uint8Array(MOST_CHANNELS);
  /** How many of the strips are of the last setup. */
  private current = 0;
  private pastFaults = 0;

  constructor(
    private readonly arena: Arena,
    private readonly channels: readonly Channel[],
  ) {}

  get faults(): number {
    return this.strips.reduce((total, { faults }) => total + faults, this.pastFaults);
  }

  /** Allocates. A slot whose instrument is replaced finishes its notes, and one that is removed lets go of them. */
  configure(setups: readonly SlotSetup[], tuning: ArrayLike<number> | undefined): void {
    const before = [...this.slots, ...this.retired];
    this.slots = setups.map((setup) => {
      const running = this.byId(setup.id);
      const isSame = running?.setup.model === setup.model && running.setup.voices === setup.voices;
      const slot = isSame ? running : new Slot(setup, this.arena, this.channels);
      slot.configure(setup, tuning);
      return slot;
    });
    this.retired = before.filter((slot) => !this.slots.includes(slot));
    for (const slot of this.retired) {
      const heir = this.byId(slot.setup.id);
      if (heir) slot.setLevels(heir.setup);
      else for (const { voices } of slot.strips) voices.releaseAll();
    }
    this.strips = this.slots.flatMap(({ strips }) => strips);
    this.current = this.strips.length;
    this.strips.push(...this.retired.flatMap(({ strips }) => strips));
  }

  /** Frees what has been retired and has fallen silent, or all. Not for use while rendering. */
  sweep(all = false): void {
    const gone = all
      ? [...this.slots, ...this.retired]
      : this.retired.filter(({ strips }) => strips.every(({ asleep }) => asleep));
    for (const { chain } of this.strips) chain.sweep();
    for (const slot of gone) {
      for (const strip of slot.strips) {
        this.pastFaults += strip.faults;
        strip.dispose();
      }
      this.strips = this.strips.filter((strip) => !slot.strips.includes(strip));
      this.retired = this.retired.filter((each) => each !== slot);
    }
  }

  byId(id: number): Slot | undefined {
    for (let i = 0; i < this.slots.length; i++) if (this.slots[i].setup.id === id) return this.slots[i];
    return undefined;
  }

  /** Allocates. Makes ready for a channel to be panned or sent somewhere of its own. */
  expectPlace(channel: number): void {
    this.placed[channel] = 1;
    for (const slot of this.slots) if (slot.hasPlaced(channel)) this.place(slot, channel);
  }

  /** Allocates. Makes the strips that a note will need, and tells `onStrip` of each. */
  expect(note: NoteEvent, onStrip?: (strip: Strip, slot: Slot) => void): void {
    for (const slot of this.slots) {
      const { channel = slot.home, sound } = note;
      if (note.channel === undefined ? slot.setup.id !== note.slot : !sound || !slot.takes(channel, sound, note))
        continue;
      this.place(slot, channel);
      onStrip?.(slot.stripOf(channel), slot);
    }
  }

  /** A channel's note goes to each slot that takes it. A slot's own note goes to it whatever it takes. */
  noteOn(note: NoteEvent, id: number): void {
    for (let i = 0; i < this.slots.length; i++) {
      const slot = this.slots[i];
      const { channel = slot.home } = note;
      const isOwn = note.channel === undefined;
      if (isOwn ? slot.setup.id !== note.slot : !slot.listensTo(channel)) continue;
      if (!note.exact && slot.pressSwitch(note.key)) continue;
      if (isOwn || slot.takes(channel, this.channels[channel], note)) slot.stripOf(channel).noteOn(channel, note, id);
    }
  }

  /** It reaches an instrument that has been replaced too. */
  noteOff(note: NoteEvent | ReleaseEvent, id: number): void {
    for (let i = 0; i < this.slots.length; i++) this.release(this.slots[i], note, id);
    for (let i = 0; i < this.retired.length; i++) this.release(this.retired[i], note, id);
  }

  recall({ channel, key }: PastKeyEvent): void {
    for (let i = 0; i < this.slots.length; i++) {
      const slot = this.slots[i];
      if (slot.listensTo(channel) && !slot.pressSwitch(key)) slot.stripOf(channel).voices.recall(channel, key);
    }
  }

  setTrim(channel: number, trim: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (strips[i].hears[channel]) strips[i].setTrim(channel, trim);
  }

  /** Lets go of all of a slot's notes, whatever holds them. */
  releaseSlot(id: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (strips[i].id === id) strips[i].voices.releaseAll();
  }

  pressKey(channel: number, key: number, pressure: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++)
      if (strips[i].hears[channel]) strips[i].voices.controls.pressKey(channel, key, pressure);
  }

  allNotesOff(channel: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (strips[i].hears[channel]) strips[i].voices.allNotesOff(channel);
  }

  allSoundOff(channel: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (strips[i].hears[channel]) strips[i].voices.allSoundOff(channel);
  }

  forget(channel: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (strips[i].hears[channel]) strips[i].voices.forget(channel);
  }

  follow(channel: number, retune: boolean): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (strips[i].hears[channel]) strips[i].follow(channel, retune);
  }

  moveMapped(channel: number, controller: number, amount: number): boolean {
    let moved = false;
    for (let i = 0; i < this.slots.length; i++) {
      const { strips } = this.slots[i];
      if (!this.slots[i].listensTo(channel)) continue;
      for (let twin = 0; twin < strips.length; twin++)
        if (strips[twin].voices.controls.moveMapped(controller, amount)) moved = true;
    }
    return moved;
  }

  private release({ setup, strips, home }: Slot, note: NoteEvent | ReleaseEvent, id: number): void {
    if (note.channel === undefined && setup.id !== note.slot) return;
    const { channel = home } = note;
    for (let i = 0; i < strips.length; i++) if (strips[i].hears[channel]) strips[i].voices.noteOff(channel, note, id);
  }

  private place(slot: Slot, channel: number): void {
    const mayGrow = this.current - this.slots.length < MOST_TWINS && this.arena.floats.byteLength <= MOST_BYTES;
    const twin = slot.place(channel, this.placed[channel] === 1, mayGrow);
    if (twin) this.strips.splice(this.current++, 0, twin);
  }
}
