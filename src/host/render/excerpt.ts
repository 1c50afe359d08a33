import { checkNumber, checkWhole, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { type ChannelGains, channelRatios, mutedChannels } from "../../music/score/mix.ts";
import type { Score } from "../../music/score/score.ts";
import { Sequencer } from "../../music/score/sequencer.ts";
import { pack } from "./packed.ts";
import type { Piece } from "./piece.ts";

/** Which part of a file is played. */
export interface ExcerptOptions {
  /** Where it starts, in seconds into the file. It sounds as it would after a seek. The default is 0. */
  readonly from?: number;
  /** Where its notes are let go and left to ring out. The default is the file's end. */
  readonly to?: number;
  /** In place of `from` and `to`: the first bar and the last, by their printed numbers, the first time that they come. */
  readonly bars?: readonly [first: number, last: number];
  /** A factor on the file's own tempo, from 0.1 to 10. `from` and `to` stay in the file's seconds. The default is 1. */
  readonly tempo?: number;
  /** The channels that are left out, from 1. There are none by default. */
  readonly muted?: readonly number[];
  /** In dB, by channel. The default is 0 for each. */
  readonly gains?: ChannelGains;
}

/** When some bars start and end. */
function spanOf({ bars = [] }: Score, { bars: wanted, from, to }: ExcerptOptions): Pick<ExcerptOptions, "from" | "to"> {
  if (wanted === undefined) return { from, to };
  if ((from ?? to) !== undefined) throw new WindwireError("bad-value", "give bars, or from and to, not both");
  if (!Array.isArray(wanted) || wanted.length !== 2)
    throw new WindwireError("bad-value", `bars must be [first, last], not ${quote(wanted)}`);
  const placeOf = (number: number, after: number): number => {
    const place = bars.findIndex((bar, i) => i >= after && bar.number === number);
    if (place >= 0) return place;
    const highest = bars.reduce((most, bar) => Math.max(most, bar.number), 0);
    throw new WindwireError(
      "bad-value",
      `there is no bar ${number}: the bars are ${bars[0]?.number ?? 0} to ${highest}`,
    );
  };
  const first = placeOf(checkWhole("the first bar", wanted[0], 0, Number.MAX_SAFE_INTEGER), 0);
  if (wanted[1] < wanted[0])
    throw new WindwireError("bad-value", `the last bar, ${wanted[1]}, is before the first, ${wanted[0]}`);
  let last = placeOf(wanted[1], first);
  // A bar that a repeat sign cuts in two has its number twice.
  while (bars[last + 1]?.number === wanted[1] && bars[last + 1].index > bars[last].index) last++;
  return { from: bars[first].time, to: bars[last + 1]?.time };
}

/** What a sequencer plays of a score, from the first sample on. */
export function excerptOf(score: Score, options: ExcerptOptions, sampleRate: number): Pick<Piece, "steps" | "frames"> {
  const [{ from = 0, to = Infinity }, { muted = [], gains = {} }] = [spanOf(score, options), options];
  checkNumber("from", from, 0, Infinity, "s");
  if (from && from >= score.seconds)
    throw new WindwireError(
      "bad-value",
      `from is ${from} s, but the music ends at ${Number(score.seconds.toFixed(2))} s`,
    );
  if (to !== Infinity && checkNumber("to", to, 0, Infinity, "s") <= from)
    throw new WindwireError("bad-value", `to must be after from, which is ${from} s, not ${to}`);
  const pace = 1 / checkNumber("tempo", options.tempo ?? 1, 0.1, 10, "times the file's own");
  const length = (Math.min(to, score.seconds) - from) * pace;
  const steps = pack((add) => {
    const sequencer = new Sequencer(score, (event, time) => add(event, Math.round(time * sampleRate)));
    sequencer.setMix(mutedChannels(muted), channelRatios(gains));
    sequencer.start(from, 0, pace);
    sequencer.advance(Math.min(to, score.seconds + 1), (position) => (position - from) * pace);
    sequencer.stop(length);
  });
  return { steps, frames: Math.round(length * sampleRate) };
}
