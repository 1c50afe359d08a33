import { type Channel, newChannels } from "../engine/channel.ts";
import { MidiInterpreter } from "./interpreter.ts";

/** Each is given a channel's number, and its controls as they then are. */
export interface Listener {
  noteOn(number: number, channel: Channel, key: number, velocity: number): void;
  /** After any change to them. */
  follow?(number: number, channel: Channel): void;
}

function ignore(): void {}

/** Returns a function that takes MIDI messages as the engine does, and plays nothing. */
export function overhear(listener: Listener): (bytes: ArrayLike<number>, port: number) => void {
  const channels = newChannels();
  const interpreter = new MidiInterpreter(channels, {
    noteOn: (number, key, velocity) => listener.noteOn(number, channels[number], key, velocity),
    follow: (number) => listener.follow?.(number, channels[number]),
    noteOff: ignore,
    pressKey: ignore,
    allNotesOff: ignore,
    allSoundOff: ignore,
    moveMapped: () => false,
  });
  return (bytes, port) => interpreter.receive(bytes, port);
}
