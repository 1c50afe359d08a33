import type { CompiledInstrument } from "../../model/compiled.ts";
import type { Arena } from "../programs/arena.ts";
import type { Channel, Performer } from "../channel.ts";
import { MOST_CHANNELS } from "../events.ts";
import { Seating } from "./slot.ts";
import { Strip, type StripSetup } from "./strip.ts";

/** Past this many twins in a rack, or this much memory, channels share a place in the mix. */
const MOST_TWINS = 64;
const MOST_BYTES = 2 ** 30;

/** The strips of a rack, as one performer: each message goes to those that it concerns. */
export class Ensemble implements Performer {
  /** Those of the last setup, and then those that were replaced and still sound. */
  strips: Strip[] = [];
  /** Told which strip will play each note that is scheduled. */
  onExpected: ((strip: Strip) => void) | undefined;
  /** For each slot of the last setup. */
  private seatings: Seating[] = [];
  /** By channel: 1 once it is known to have a place of its own in the mix. */
  private readonly placed = new Uint8Array(MOST_CHANNELS);
  private current = 0;
  private pastFaults = 0;
  private readonly arena: Arena;
  private readonly channels: readonly Channel[];

  constructor(arena: Arena, channels: readonly Channel[]) {
    this.arena = arena;
    this.channels = channels;
  }

  get faults(): number {
    return this.strips.reduce((total, { player, chain }) => total + player.faults + chain.faults, this.pastFaults);
  }

  /** Allocates. A strip whose instrument is replaced finishes its notes, and one that is removed lets go of them. */
  configure(setups: readonly StripSetup<CompiledInstrument>[], tuning: ArrayLike<number> | undefined): void {
    this.seatings = setups.map((setup) => {
      const isSame = ({ strips: [{ setup: before }] }: Seating): boolean =>
        before.id === setup.id && before.model === setup.model && before.voices === setup.voices;
      const seating = this.seatings.find(isSame) ?? new Seating(new Strip(setup, this.arena, this.channels));
      for (const strip of seating.strips) strip.configure(setup, tuning);
      return seating;
    });
    const kept = this.seatings.flatMap(({ strips }) => strips);
    const retired = this.strips.filter((strip) => !kept.includes(strip));
    for (const strip of retired) {
      const heir = setups.find(({ id }) => id === strip.setup.id);
      strip.open = false;
      if (heir) strip.setLevels(heir.gain, heir.pan, heir.send);
      else strip.hears.forEach((hears, channel) => hears && strip.player.allNotesOff(channel));
    }
    this.strips = [...kept, ...retired];
    this.current = kept.length;
  }

  /** Frees what has been retired and has fallen silent. Not for use while rendering. */
  sweep(all = false): void {
    this.strips = this.strips.filter((strip, index) => {
      strip.chain.sweep();
      if (!all && (index < this.current || !strip.asleep)) return true;
      this.pastFaults += strip.player.faults + strip.chain.faults;
      strip.dispose();
      return false;
    });
  }

  /** Allocates. Makes ready for a channel to be panned or sent somewhere of its own. */
  expectPlace(channel: number): void {
    this.placed[channel] = 1;
    for (const seating of this.seatings) if (seating.has(channel)) this.seat(seating, channel);
  }

  /** Allocates. Makes ready for a note on a channel that is set as `setting`. */
  expectNote(channel: number, setting: Channel, key: number, velocity: number): void {
    for (const seating of this.seatings) {
      if (!seating.strips[0].takes(channel, setting, key, velocity)) continue;
      this.seat(seating, channel);
      this.onExpected?.(seating.stripOf(channel));
    }
  }

  /** Allocates. Makes ready for a note that is addressed to a slot. */
  expectOwnNote(slot: number): void {
    for (const seating of this.seatings)
      if (seating.strips[0].setup.id === slot) this.seat(seating, seating.strips[0].home);
  }

  /** The strip that plays a slot's own notes. */
  stripOf(slot: number): Strip | undefined {
    const { seatings } = this;
    for (let i = 0; i < seatings.length; i++) {
      const { setup, home } = seatings[i].strips[0];
      if (setup.id === slot) return seatings[i].stripOf(home);
    }
    return undefined;
  }

  /** The index after the parameters is the detune. */
  setParam(slot: number, index: number, value: number): void {
    for (let i = 0; i < this.current; i++) {
      const { setup, player } = this.strips[i];
      if (setup.id !== slot) continue;
      if (index < setup.values.length) player.controls.setParam(index, value);
      else player.controls.setDetune(value);
    }
  }

  setValues(slot: number, values: readonly number[]): void {
    values.forEach((value, index) => this.setParam(slot, index, value));
  }

  noteOn(channel: number, key: number, velocity: number): void {
    for (let i = 0; i < this.seatings.length; i++) {
      const { strips } = this.seatings[i];
      const strip = this.seatings[i].stripOf(channel);
      if (strip.listensTo(channel) && strip.player.controls.pressSwitch(key)) {
        for (let twin = 0; twin < strips.length; twin++) strips[twin].player.controls.pressSwitch(key);
      } else if (strip.takes(channel, this.channels[channel], key, velocity)) {
        strip.noteOn(channel, key, velocity);
      }
    }
  }

  noteOff(channel: number, key: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (strips[i].hears[channel]) strips[i].player.noteOff(channel, key);
  }

  pressKey(channel: number, key: number, pressure: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++)
      if (strips[i].hears[channel]) strips[i].player.pressKey(channel, key, pressure);
  }

  allNotesOff(channel: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (strips[i].hears[channel]) strips[i].player.allNotesOff(channel);
  }

  allSoundOff(channel: number): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (strips[i].hears[channel]) strips[i].player.allSoundOff(channel);
  }

  follow(channel: number, retune: boolean): void {
    const { strips } = this;
    for (let i = 0; i < strips.length; i++) if (strips[i].hears[channel]) strips[i].follow(channel, retune);
  }

  moveMapped(channel: number, controller: number, amount: number): boolean {
    const { strips } = this;
    let moved = false;
    for (let i = 0; i < strips.length; i++) {
      if (strips[i].listensTo(channel) && strips[i].player.moveMapped(channel, controller, amount)) moved = true;
    }
    return moved;
  }

  private seat(seating: Seating, channel: number): void {
    seating.seat(channel, this.placed[channel] === 1, () => {
      if (this.current - this.seatings.length >= MOST_TWINS || this.arena.floats.byteLength > MOST_BYTES)
        return undefined;
      const twin = seating.strips[0].twin(this.arena, channel);
      this.strips.splice(this.current++, 0, twin);
      return twin;
    });
  }
}
