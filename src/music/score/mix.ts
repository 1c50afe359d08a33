/** Which channels of a file are heard, and how loud: as people give it, and as a sequencer takes it. */
import { MOST_PORTS } from "../../engine/events.ts";
import { checkNumber, checkWhole, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";

/** In dB, by channel. Channels count from 1, as in a slot. */
export type ChannelGains = Readonly<Record<number, number>>;

function indexOf(what: string, channel: unknown): number {
  return checkWhole(what, channel, 1, 16 * MOST_PORTS) - 1;
}

export function mutedChannels(muted: readonly number[]): Set<number> {
  if (!Array.isArray(muted))
    throw new WindwireError("bad-value", `muted must be a list of channels, such as [2, 10], not ${quote(muted)}`);
  return new Set(muted.map((channel) => indexOf("each muted channel", channel)));
}

export function channelRatios(gains: ChannelGains): Map<number, number> {
  if (typeof gains !== "object" || gains === null || Array.isArray(gains))
    throw new WindwireError(
      "bad-value",
      `gains must be an object of dB by channel, such as { 2: -6 }, not ${quote(gains)}`,
    );
  return new Map(
    Object.entries(gains).map(([channel, gain]) => [
      indexOf("each channel of gains", /^\d+$/.test(channel) ? Number(channel) : channel),
      gain === -Infinity ? 0 : 10 ** (checkNumber(`the gain of channel ${channel}`, gain, -96, 24, "dB") / 20),
    ]),
  );
}
