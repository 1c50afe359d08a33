import { type Channel, DEAF, newChannels, offsetOf } from "../../engine/channel.ts";
import type { EngineEvent } from "../../engine/events.ts";
import { GESTURES } from "../../model/compiled.ts";
import { MidiInterpreter } from "./interpreter.ts";

const TIMBRE = GESTURES.indexOf("timbre");

/** The members of an MPE zone are one instrument, and have their manager's place. */
export function hasOwnPlace(channel: Channel): boolean {
  const { pan, reverb, chorus, perNote } = channel;
  return !perNote && (pan !== 0 || reverb !== 1 || chorus !== 0 || offsetOf(channel, TIMBRE) !== 0);
}

/** A rack cannot make strips while it renders. So whoever sends it MIDI follows the channels, and says what each event will need. */
export class Forecast {
  private readonly channels = newChannels();
  private readonly placed = new Set<number>();
  private places: number[] = [];
  private readonly interpreter = new MidiInterpreter(this.channels, {
    ...DEAF,
    follow: (number) => {
      if (this.placed.has(number) || !hasOwnPlace(this.channels[number])) return;
      this.placed.add(number);
      this.places.push(number);
    },
  });

  /** Returns a note with its `sound`, and a control with its `places`. */
  annotate(event: EngineEvent): EngineEvent {
    if (event.type === "note" && event.channel !== undefined && !event.sound) {
      const { program, drums } = this.channels[event.channel];
      return { ...event, sound: { program, drums } };
    }
    if (event.type !== "control") return event;
    this.interpreter.receive(event.bytes, event.port);
    return this.places.length ? { ...event, places: this.places.splice(0) } : event;
  }
}
