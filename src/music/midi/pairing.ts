import type { TimedMessage } from "./sequence.ts";
import { Controller, Status } from "./status.ts";

/** The note-ons and note-offs of one key, by their places, since it was last up. */
interface Run {
  depth: number;
  readonly places: number[];
}

const isOn = ({ bytes }: TimedMessage): boolean => bytes[0] >= Status.noteOn && bytes[2] > 0;

/**
 * Where notes of one key overlap and each has its own note-off, all end with the last, so that the first note's end does
 * not cut the second short. Where note-offs are missing, each ends all the notes before it, so that none can stick. Either
 * way a note-off then stands once for each note that it ends, which suits players that count them and those that do not.
 */
export function withPairedReleases(messages: readonly TimedMessage[]): TimedMessage[] {
  const copies = new Uint32Array(messages.length).fill(1);
  const channels = new Map<number, Map<number, Run>>();
  const close = ({ depth, places }: Run): void => {
    let open = 0;
    for (const place of places) {
      if (isOn(messages[place])) open++;
      else if (depth <= 0 && place !== places.at(-1)) copies[place] = 0;
      else [copies[place], open] = [Math.max(1, open), 0];
    }
  };
  messages.forEach((message, place) => {
    const [status, key] = [message.bytes[0], message.key ?? message.bytes[1]];
    const channel = 16 * message.port + (status & 0x0f);
    const runs = channels.get(channel) ?? new Map<number, Run>();
    channels.set(channel, runs);
    if ((status & 0xf0) === Status.controller && (key === Controller.allSoundOff || key >= Controller.allNotesOff)) {
      runs.forEach(close);
      runs.clear();
    }
    if (status >= Status.keyPressure) return;
    const run = runs.get(key) ?? { depth: 0, places: [] };
    run.depth += isOn(message) ? 1 : -1;
    run.places.push(place);
    runs.set(key, run);
    if (run.depth <= 0 && runs.delete(key)) close(run);
  });
  for (const runs of channels.values()) runs.forEach(close);
  const paired: TimedMessage[] = [];
  messages.forEach((message, place) => {
    for (let copy = 0; copy < copies[place]; copy++) paired.push(message);
  });
  return paired;
}
