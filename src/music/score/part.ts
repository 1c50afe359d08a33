import { quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { checkSequence } from "../midi/message.ts";
import type { Sequence } from "../midi/sequence.ts";
import { type ChannelGains, channelRatios, mutedChannels } from "./mix.ts";
import type { SequenceNote } from "./notes.ts";
import { readScore, type Score } from "./score.ts";
import { type Outlet, Sequencer } from "./sequencer.ts";

function checkCallback<Callback>(name: string, callback: Callback | null | undefined): Callback | undefined {
  if (callback === undefined || callback === null || typeof callback === "function") return callback ?? undefined;
  throw new WindwireError("bad-value", `${name} must be a function, not ${quote(callback)}`);
}

/** A MIDI file as it is played, by whatever clock: its mix and its callbacks. */
export abstract class SequencePart {
  /** What it plays. */
  readonly sequence: Sequence;
  /** @internal */
  readonly score: Score;
  /** @internal */
  protected readonly sequencer: Sequencer;
  private mix: { readonly muted: readonly number[]; readonly gains: ChannelGains } = {
    muted: Object.freeze([]),
    gains: Object.freeze({}),
  };

  /** @internal */
  protected constructor(sequence: Sequence, outlet: Outlet) {
    this.sequence = checkSequence(sequence);
    this.score = readScore(sequence);
    this.sequencer = new Sequencer(this.score, outlet);
  }

  /** The channels that are left out, numbered as in a slot. To change it, give it a new list. */
  get muted(): readonly number[] {
    return this.mix.muted;
  }

  set muted(channels: readonly number[]) {
    this.setMix(channels, this.mix.gains);
  }

  /**
   * In dB, by channel, besides the file's own volumes. To change it, give it a new object.
   *
   * @example
   * part.gains = { 1: 3, 10: -6 };
   */
  get gains(): ChannelGains {
    return this.mix.gains;
  }

  set gains(gains: ChannelGains) {
    this.setMix(this.mix.muted, gains);
  }

  /** Told of each note that is played, a little before its time on the audio clock. Its duration is at the present tempo. */
  get onnote(): ((note: SequenceNote, time: number) => void) | undefined {
    return this.sequencer.onnote;
  }

  set onnote(callback: ((note: SequenceNote, time: number) => void) | null | undefined) {
    this.sequencer.onnote = checkCallback("onnote", callback);
  }

  /** Told each time that it plays to the end of the file. */
  get onend(): ((time: number) => void) | undefined {
    return this.sequencer.onend;
  }

  set onend(callback: ((time: number) => void) | null | undefined) {
    this.sequencer.onend = checkCallback("onend", callback);
  }

  private setMix(muted: readonly number[], gains: ChannelGains): void {
    this.sequencer.setMix(mutedChannels(muted), channelRatios(gains));
    this.mix = { muted: Object.freeze([...muted]), gains: Object.freeze({ ...gains }) };
  }
}
