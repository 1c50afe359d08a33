import { readText } from "../../base/text.ts";
import { splitChunks } from "./chunks.ts";
import { Status } from "./status.ts";
import { readTrack } from "./track.ts";

const LONGEST_NAME = 256;

/** By channel, from 0 and through all ports: the name of the first track whose notes are all on that channel. */
export function partNames(file: Uint8Array): Map<number, string> {
  const names = new Map<number, string>();
  for (const track of splitChunks(file).tracks) {
    const { events, name = [] } = readTrack(track.bytes, 0, "a track");
    const [channel, another] = new Set(
      events.flatMap(({ bytes: [status] = [0], port }) =>
        (status & 0xf0) === Status.noteOn ? 16 * port + (status & 15) : [],
      ),
    );
    const written = Uint8Array.from(name.slice(0, LONGEST_NAME).filter(Boolean));
    const text = readText("a track's name", written).trim();
    if (text && channel !== undefined && another === undefined && !names.has(channel)) names.set(channel, text);
  }
  return names;
}
