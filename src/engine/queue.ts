import type { EngineEvent } from "./events.ts";

/** An event's place in the queue. */
export interface Entry {
  frame: number;
  /** Counts from 1 in order of arrival, which settles ties. */
  readonly order: number;
  readonly event: EngineEvent;
  /** True once a note of known length has begun, and waits here again for its end. */
  ending: boolean;
}

function precedes(a: Entry, b: Entry): boolean {
  return a.frame < b.frame || (a.frame === b.frame && a.order < b.order);
}

/** A binary heap of events by time. Only `add`, `remove` and `move` allocate. */
export class EventQueue {
  size = 0;
  private heap: (Entry | undefined)[] = [];
  private arrivals = 0;

  /** The earliest entry. */
  get first(): Entry | undefined {
    return this.heap[0];
  }

  add(event: EngineEvent): void {
    const entry = { frame: event.frame, order: ++this.arrivals, event, ending: false };
    let at = this.size++;
    for (; at > 0 && precedes(entry, this.heap[(at - 1) >> 1] as Entry); at = (at - 1) >> 1) {
      this.heap[at] = this.heap[(at - 1) >> 1];
    }
    this.heap[at] = entry;
  }

  remove(isUnwanted: (entry: Entry) => boolean): void {
    const kept = (this.heap.slice(0, this.size) as Entry[]).filter((entry) => !isUnwanted(entry));
    if (kept.length < this.size) this.rebuild(kept);
  }

  find(isWanted: (entry: Entry) => boolean): Entry | undefined {
    return this.heap.find((entry) => entry && isWanted(entry));
  }

  /** Allocates. */
  move(entry: Entry, frame: number): void {
    entry.frame = frame;
    this.rebuild(this.heap.slice(0, this.size) as Entry[]);
  }

  dropFirst(): void {
    this.heap[0] = this.heap[--this.size];
    this.heap[this.size] = undefined;
    if (this.size) this.sinkFirst();
  }

  /** Restores the order after the first entry's frame was moved later. */
  sinkFirst(): void {
    const heap = this.heap as Entry[];
    const entry = heap[0];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], entry)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = entry;
  }

  /** A sorted list is a heap. */
  private rebuild(entries: Entry[]): void {
    this.heap = entries.sort((a, b) => (precedes(a, b) ? -1 : 1));
    this.size = entries.length;
  }
}
