import { ends, type NoteEvent } from "../../engine/events.ts";
import type { Order, Status } from "../unit/protocol.ts";

/** Counts voices without waiting: those that the processor last reported, and the notes that it had yet to begin. */
export class VoiceCount {
  private reported = 0;
  private unreported: { order: number; note: NoteEvent; end: number }[] = [];

  /** `order` is the event's place among all those sent, from 1. */
  note(event: Order, order: number): void {
    if (event.type === "note" && event.channel === undefined) {
      this.unreported.push({ order, note: event, end: event.frame + (event.length ?? Infinity) });
    } else if (event.type === "stop") {
      for (const each of this.unreported)
        if (each.note.tag === event.note.tag) each.end = Math.min(each.end, event.frame);
    } else if (event.type === "cancel" || event.type === "release" || event.type === "releaseAll") {
      for (const each of this.unreported) {
        const isEnded = event.type === "cancel" || (each.note.frame <= event.frame && ends(event, each.note));
        if (isEnded) each.end = Math.min(each.end, event.frame);
      }
    }
  }

  report({ activeVoices, frame, received }: Status): void {
    this.reported = activeVoices;
    this.unreported = this.unreported.filter(
      ({ order, note, end }) => order > received || (note.frame >= frame && end > note.frame),
    );
  }

  at(frame: number): number {
    return this.reported + this.unreported.filter(({ note, end }) => note.frame <= frame && frame < end).length;
  }
}
