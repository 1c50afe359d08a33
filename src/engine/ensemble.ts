import type { CompiledInstrument } from "../model/compiled.ts";
import type { Arena } from "./arena.ts";
import type { Channel, Performer } from "./channel.ts";
import { Strip, type StripSetup } from "./strip.ts";

/** The strips of a rack, as one performer: each message goes to those that it concerns. */
export class Ensemble implements Performer {
  /** Those of the last setup in its order, and then those that were replaced and still sound. */
  strips: Strip[] = [];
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
    const running = this.strips.slice(0, this.current);
    const kept = setups.map((setup) => {
      const isSame = ({ setup: { id, model, voices } }: Strip): boolean =>
        id === setup.id && model === setup.model && voices === setup.voices;
      const strip = running.find(isSame) ?? new Strip(setup, this.arena, this.channels);
      strip.configure(setup, tuning);
      return strip;
    });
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

  noteOn(channel: number, key: number, velocity: number): void {
    const { strips } = this;
    const { program } = this.channels[channel];
    for (let i = 0; i < strips.length; i++)
      if (strips[i].takes(channel, program, key, velocity)) strips[i].player.noteOn(channel, key, velocity);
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
    for (let i = 0; i < strips.length; i++) if (strips[i].hears[channel]) strips[i].player.follow(channel, retune);
  }

  moveMapped(channel: number, controller: number, amount: number): boolean {
    const { strips } = this;
    let moved = false;
    for (let i = 0; i < strips.length; i++) {
      if (strips[i].listensTo(channel) && strips[i].player.moveMapped(channel, controller, amount)) moved = true;
    }
    return moved;
  }
}
