import { MOST_CHANNELS } from "../events.ts";
import type { Strip } from "./strip.ts";

/**
 * The strips that play one slot. All voices of a strip share its body, and so its place in the mix. So a channel that
 * has been given a place of its own gets a twin of the strip, while the others share one.
 */
export class Seating {
  readonly strips: Strip[];
  /** For each channel that has had a note, the index of its strip, and otherwise -1. */
  private readonly seats = new Int16Array(MOST_CHANNELS).fill(-1);
  /** The index of the strip that is shared, or -1. */
  private shared = -1;
  private taken = 0;

  constructor(first: Strip) {
    this.strips = [first];
  }

  stripOf(channel: number): Strip {
    return this.strips[Math.max(0, this.seats[channel])];
  }

  has(channel: number): boolean {
    return this.seats[channel] >= 0;
  }

  /** Allocates. Where `twin` can give no more strips, the channel shares. */
  seat(channel: number, hasOwnPlace: boolean, twin: () => Strip | undefined): void {
    const { seats, shared } = this;
    if (this.has(channel) && (seats[channel] !== shared || !hasOwnPlace)) return;
    if (!hasOwnPlace && shared >= 0) return void (seats[channel] = shared);
    // One that is alone on the shared strip keeps it, with the notes that it has.
    if (this.has(channel) && seats.indexOf(shared) === seats.lastIndexOf(shared)) return void (this.shared = -1);
    const strip = this.taken ? twin() : this.strips[0];
    if (!strip) return void (seats[channel] = Math.max(0, shared));
    this.strips[this.taken] = strip;
    if (!hasOwnPlace) this.shared = this.taken;
    seats[channel] = this.taken++;
    const left = this.strips[shared]?.player.controls;
    if (left?.leader === channel) left.leader = Math.max(0, seats.indexOf(shared));
  }
}
