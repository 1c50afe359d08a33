import type { Channel } from "../channel.ts";
import { MOST_CHANNELS, type NoteEvent, type ReleaseEvent, sameKey } from "../events.ts";

/** More notes than this are no chord for one hand, and the rest do not wait. */
const MOST_WAITING = 12;

/** What plays the notes once their turn has come. */
export interface Strummed {
  play(channel: number, note: NoteEvent, id: number): void;
  noteOff(channel: number, event: NoteEvent | ReleaseEvent, id: number): void;
}

class Waiting {
  channel = 0;
  id = 0;
  note: NoteEvent | undefined = undefined;
  /** What has ended it before it could begin. */
  end: NoteEvent | ReleaseEvent | undefined = undefined;
}

/** A hand takes time from one string to the next, so the notes of a chord wait their turn, from the lowest up. */
export class Strum {
  count = 0;
  private readonly waiting = Array.from({ length: MOST_WAITING }, () => new Waiting());
  /** By hand: the sample count at which it reaches its next string. */
  private readonly freeAt = new Float64Array(MOST_CHANNELS);

  constructor(
    private readonly channels: readonly Channel[],
    private readonly strings: Strummed,
  ) {}

  /** Returns false if the note cannot wait. */
  add(channel: number, note: NoteEvent, id: number): boolean {
    const { waiting } = this;
    if (this.count === MOST_WAITING) return false;
    const entry = waiting[this.count];
    let place = this.count++;
    for (; place && (waiting[place - 1].note as NoteEvent).key > note.key; place--) waiting[place] = waiting[place - 1];
    waiting[place] = entry;
    entry.channel = channel;
    entry.id = id;
    entry.note = note;
    entry.end = undefined;
    return true;
  }

  /** Returns true if the event is for a waiting note, which will then be a short one. */
  end(channel: number, event: NoteEvent | ReleaseEvent, id: number): boolean {
    for (let i = 0; i < this.count; i++) {
      const entry = this.waiting[i];
      const isNamed = id ? entry.id === id : entry.channel === channel && sameKey(entry.note?.key ?? NaN, event.key);
      if (!isNamed || entry.end) continue;
      entry.end = event;
      return true;
    }
    return false;
  }

  /** Forgets a channel's waiting notes. */
  drop(channel: number): void {
    for (let i = this.count - 1; i >= 0; i--) if (this.waiting[i].channel === channel) this.removeAt(i);
  }

  /** Plays the notes whose turn it is. `clock` and `interval`, the time from string to string, are in samples. */
  advance(clock: number, interval: number): void {
    for (let i = 0; i < this.count; i++) {
      const { channel, id, note, end } = this.waiting[i];
      // MPE gives each note of a chord a channel of its own.
      const hand = this.channels[channel].perNote ? 0 : channel;
      if (clock < this.freeAt[hand]) continue;
      this.freeAt[hand] = clock + interval;
      this.removeAt(i--);
      this.strings.play(channel, note as NoteEvent, id);
      if (end) this.strings.noteOff(channel, end, id);
    }
  }

  private removeAt(index: number): void {
    const { waiting } = this;
    const entry = waiting[index];
    for (this.count--; index < this.count; index++) waiting[index] = waiting[index + 1];
    waiting[index] = entry;
  }
}
