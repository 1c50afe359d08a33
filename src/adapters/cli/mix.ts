/** The flags that say which part of a file is heard, and in how much room. */
import { checkNumber, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import type { ExcerptOptions } from "../../host/render/excerpt.ts";
import type { Sequence } from "../../music/midi/sequence.ts";
import { Controller, Status } from "../../music/midi/status.ts";
import type { Score } from "../../music/score/score.ts";
import { parseNumber } from "./settings.ts";

export interface MixFlags {
  readonly room?: string;
  readonly mute?: readonly string[];
  readonly gain?: readonly string[];
  readonly from?: string;
  readonly to?: string;
  readonly bars?: string;
}

const listed = (values: readonly string[] = []): string[] => values.flatMap((value) => value.split(","));

function parseGain(pair: string): [string, number] {
  const [, channel, gain] = /^\s*(\d+)\s*[=:](.*?)(?:db)?\s*$/is.exec(pair) ?? [];
  if (channel === undefined)
    throw new WindwireError("bad-value", `--gain takes CHANNEL=DB, such as 10=-6, not ${quote(pair)}`);
  return [channel, parseNumber(`the gain of channel ${channel}`, gain)];
}

function parseBars(range: string): [number, number] {
  const [, first, last = first] = /^\s*(\d+)\s*(?:(?:[-–:]|\.\.)\s*(\d+)\s*)?$/.exec(range) ?? [];
  if (first === undefined)
    throw new WindwireError("bad-value", `--bars takes FIRST-LAST, such as 9-24, not ${quote(range)}`);
  return [Number(first), Number(last)];
}

export function excerptIn({ mute, gain, from, to, bars }: MixFlags): ExcerptOptions {
  return {
    bars: bars === undefined ? undefined : parseBars(bars),
    from: from === undefined ? undefined : parseNumber("--from", from),
    to: to === undefined ? undefined : parseNumber("--to", to),
    muted: listed(mute).map((channel) => parseNumber("each channel of --mute", channel)),
    gains: Object.fromEntries(listed(gain).map(parseGain)),
  };
}

export function sendIn({ room }: MixFlags): number | undefined {
  return room === undefined ? undefined : checkNumber("--room", parseNumber("--room", room), 0, 1);
}

/** The same music, with no say of its own in how much of it goes to the room. */
export function withoutSends(sequence: Sequence): Sequence {
  const messages = sequence.messages.filter(
    ({ bytes }) => (bytes[0] & 0xf0) !== Status.controller || bytes[1] !== Controller.reverb,
  );
  return { ...sequence, messages };
}

/** If the file keeps every note out of the room, as MuseScore's do. */
export function drynessNotice({ notes }: Score): string | undefined {
  if (!notes.length || notes.some(({ reverb }) => reverb > 0)) return undefined;
  return "the file sets controller 91 to 0 on every channel, so it is dry; --room 0.35 gives it the usual room";
}
