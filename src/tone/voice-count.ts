import type { EngineEvent } from "../engine/events.ts";
import { sameKey } from "../engine/voices/voice.ts";
import type { Status } from "../unit/protocol.ts";

/** Counts voices without waiting: those that the processor last reported, and the notes that it had yet to begin. */
export class VoiceCount {
  private reported = 0;
  private unreported: { order: number; key: number; start: number; end: number }[] = [];

  /** `order` is the event's place among all those sent, from 1. */
  note(event: EngineEvent, order: number): void {
    if (event.type === "note") {
      this.unreported.push({
        order,
        key: event.key,
        start: event.frame,
        end: event.frame + (event.length ?? Infinity),
      });
    } else if (event.type === "release" || event.type === "releaseAll") {
      for (const note of this.unreported) {
        const isNamed = event.type === "releaseAll" || sameKey(note.key, event.key);
        if (isNamed && note.start <= event.frame) note.end = Math.min(note.end, event.frame);
      }
    }
  }

  report({ activeVoices, frame, received }: Status): void {
    this.reported = activeVoices;
    this.unreported = this.unreported.filter(({ order, start }) => order > received || start >= frame);
  }

  at(frame: number): number {
    return this.reported + this.unreported.filter(({ start, end }) => start <= frame && frame < end).length;
  }
}
