import { checkNumber } from "../../base/checks.ts";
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
  /** The channels that are left out, from 1. There are none by default. */
  readonly muted?: readonly number[];
  /** In dB, by channel. The default is 0 for each. */
  readonly gains?: ChannelGains;
}

/** What a sequencer plays of a score, from the first sample on. */
export function excerptOf(score: Score, options: ExcerptOptions, sampleRate: number): Pick<Piece, "steps" | "frames"> {
  const { from = 0, to = Infinity, muted = [], gains = {} } = options;
  checkNumber("from", from, 0, Infinity, "s");
  if (from && from >= score.seconds)
    throw new WindwireError(
      "bad-value",
      `from is ${from} s, but the music ends at ${Number(score.seconds.toFixed(2))} s`,
    );
  if (to !== Infinity && checkNumber("to", to, 0, Infinity, "s") <= from)
    throw new WindwireError("bad-value", `to must be after from, which is ${from} s, not ${to}`);
  const length = Math.min(to, score.seconds) - from;
  const steps = pack((add) => {
    const sequencer = new Sequencer(score, (event, time) => add(event, Math.round(time * sampleRate)));
    sequencer.setMix(mutedChannels(muted), channelRatios(gains));
    sequencer.start(from, 0, 1);
    sequencer.advance(Math.min(to, score.seconds + 1), (position) => position - from);
    sequencer.stop(length);
  });
  return { steps, frames: Math.round(length * sampleRate) };
}
