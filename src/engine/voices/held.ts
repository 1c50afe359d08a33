import { sameKey } from "../events.ts";

/** Four times the keys of a keyboard. Past it, the oldest note is forgotten, and any release of its key ends it. */
const MOST_HELD = 512;

/** In place of the id of a note that ends itself: one that any release of its key ends, and one that waits for its own. */
export const UNCOUNTED = 0;
export const COUNTED = -1;

/** The notes whose keys are down, oldest first, whether or not each has a voice. */
export class HeldNotes {
  count = 0;
  readonly channels = new Int32Array(MOST_HELD);
  readonly keys = new Float64Array(MOST_HELD);
  readonly pitches = new Float64Array(MOST_HELD);
  private readonly ids = new Float64Array(MOST_HELD);

  add(channel: number, key: number, pitch: number, id: number): void {
    if (this.count === MOST_HELD) this.removeAt(0);
    this.channels[this.count] = channel;
    this.keys[this.count] = key;
    this.pitches[this.count] = pitch;
    this.ids[this.count++] = id;
  }

  has(channel: number, key: number): boolean {
    for (let i = 0; i < this.count; i++) if (this.channels[i] === channel && sameKey(this.keys[i], key)) return true;
    return false;
  }

  holds(pitch: number): boolean {
    for (let i = 0; i < this.count; i++) if (this.pitches[i] === pitch) return true;
    return false;
  }

  /** The index of a channel's newest note, or -1. */
  lastOn(channel: number): number {
    return this.count ? this.channels.lastIndexOf(channel, this.count - 1) : -1;
  }

  /** Removes the note with that id. `UNCOUNTED` removes every note of the key, and `COUNTED` spares the later counted ones. */
  remove(channel: number, key: number, id: number): void {
    let spares = false;
    for (let i = 0; i < this.count; i++) {
      const isNamed = id > 0 ? this.ids[i] === id : this.channels[i] === channel && sameKey(this.keys[i], key);
      const isCounted = this.ids[i] === COUNTED;
      if (!isNamed || (spares && isCounted)) continue;
      spares ||= isCounted && id === COUNTED;
      this.removeAt(i--);
    }
  }

  removeChannel(channel: number): void {
    for (let i = this.count - 1; i >= 0; i--) if (this.channels[i] === channel) this.removeAt(i);
  }

  private removeAt(index: number): void {
    this.channels.copyWithin(index, index + 1, this.count);
    this.keys.copyWithin(index, index + 1, this.count);
    this.pitches.copyWithin(index, index + 1, this.count);
    this.ids.copyWithin(index, index + 1, this.count--);
  }
}
