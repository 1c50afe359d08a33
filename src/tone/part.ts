import { type BaseContext, getContext, type Unit } from "tone";
import type { EngineEvent } from "../engine/events.ts";
import { quote } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";
import { messageFor } from "../midi/encode.ts";
import { checkSequence } from "../midi/message.ts";
import type { Sequence } from "../midi/sequence.ts";
import { type ChannelGains, channelRatios, mutedChannels } from "../score/mix.ts";
import type { SequenceNote } from "../score/notes.ts";
import { readScore } from "../score/score.ts";
import { type Outlet, Sequencer } from "../score/sequencer.ts";
import { TransportDriver } from "./transport.ts";

/** Anything that takes timed MIDI messages: a `Rack`, a synth, or a loaded plugin. */
export interface TimedTarget {
  readonly context?: BaseContext;
  midi(message: ArrayLike<number>, time: number, port: number): unknown;
}

/** Our own racks and synths take events, which can say more than MIDI. */
function outletOf(
  target: TimedTarget & { disposed?: boolean; takeEvent?(event: EngineEvent): void },
  sampleRate: number,
): Outlet {
  return (event, time) => {
    if (target.disposed) return;
    if (target.takeEvent) return target.takeEvent({ ...event, frame: Math.round(time * sampleRate) });
    const message = messageFor(event);
    if (message) target.midi(message.bytes, time, message.port);
  };
}

function checkCallback<Callback>(name: string, callback: Callback | null | undefined): Callback | undefined {
  if (callback === undefined || callback === null || typeof callback === "function") return callback ?? undefined;
  throw new WindwireError("bad-value", `${name} must be a function, not ${quote(callback)}`);
}

/**
 * A MIDI file on the Transport, which it follows through pause, seek and loop. After a jump, all is as if the file had
 * been played up to there. It keeps its own tempo at the Transport's tempo when it is started, and speeds up and slows
 * down with the Transport after that. Swing leaves it alone.
 *
 * @example
 * const sequence = readMidi(bytes);
 * new MidiPart(new Rack({ slots: orchestrate(sequence) }).toDestination(), sequence).start(0);
 * Tone.getTransport().start();
 */
export class MidiPart {
  readonly sequence: Sequence;
  private readonly context: BaseContext;
  private readonly sequencer: Sequencer;
  private driver: TransportDriver | undefined;
  private mix: { readonly muted: readonly number[]; readonly gains: ChannelGains } = {
    muted: Object.freeze([]),
    gains: Object.freeze({}),
  };

  constructor(target: TimedTarget, sequence: Sequence) {
    if (typeof target?.midi !== "function")
      throw new WindwireError("bad-value", "the target of a MidiPart needs a midi method");
    this.sequence = checkSequence(sequence);
    this.context = target.context ?? getContext();
    this.sequencer = new Sequencer(readScore(sequence), outletOf(target, this.context.sampleRate));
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

  /** Puts its beginning at a time on the Transport. */
  start(time: Unit.TransportTime = 0): this {
    const firstTick = Math.round(this.context.transport.toTicks(time));
    if (!Number.isFinite(firstTick))
      throw new WindwireError("bad-value", `a part starts at seconds or a position such as "2:0", not ${quote(time)}`);
    this.stop();
    this.driver = new TransportDriver(this.context, this.sequencer, firstTick);
    return this;
  }

  /** Takes it off the Transport, and lets go of its notes. */
  stop(): this {
    this.driver?.dispose();
    this.driver = undefined;
    return this;
  }

  dispose(): this {
    return this.stop();
  }

  private setMix(muted: readonly number[], gains: ChannelGains): void {
    this.sequencer.setMix(mutedChannels(muted), channelRatios(gains));
    this.mix = { muted: Object.freeze([...muted]), gains: Object.freeze({ ...gains }) };
  }
}
