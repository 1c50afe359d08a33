import { type BaseContext, getContext, type Unit } from "tone";
import { WindwireError } from "../errors/error.ts";
import { chase } from "../midi/chase.ts";
import type { Sequence, TimedMessage } from "../midi/sequence.ts";
import { checkSequence } from "../midi/message.ts";
import { Controller, Status } from "../midi/status.ts";

/** Anything that takes timed MIDI messages: a `Rack`, a `WaveguideSynth` that is not synced, or a loaded plugin. */
export interface TimedTarget {
  readonly context?: BaseContext;
  midi(message: ArrayLike<number>, time: number, port: number): unknown;
}

/** The Transport's ticks between two rounds of sending: 10 ms at its default tempo. */
const WINDOW = 4;
const INTERRUPTIONS = ["stop", "pause"] as const;
const GENERAL_MIDI_ON = [Status.exclusive, 0x7e, 0x7f, 0x09, 0x01, 0xf7];

/**
 * A MIDI file on the Transport, which it follows through pause, seek and loop. After a jump, controllers are as the
 * file would have left them, and notes that it holds there are struck again. It keeps its own tempo at the
 * Transport's tempo when it is started, and speeds up and slows down with the Transport after that.
 *
 * @example
 * const sequence = readMidi(bytes);
 * new MidiPart(new Rack({ slots: orchestrate(sequence) }).toDestination(), sequence).start(0);
 * Tone.getTransport().start();
 */
export class MidiPart {
  readonly sequence: Sequence;
  private readonly target: TimedTarget;
  private readonly transport: BaseContext["transport"];
  /** As 16 × port + channel. */
  private readonly channels: readonly number[];
  private repeat: number | undefined;
  private firstTick = 0;
  private secondsPerTick = 0;
  /** The tick at which the next round is due if nothing has jumped, and the first message that it would send. */
  private expected = NaN;
  private next = 0;
  /** The context's time of the last message sent. */
  private sentUntil = 0;

  constructor(target: TimedTarget, sequence: Sequence) {
    if (typeof target?.midi !== "function")
      throw new WindwireError("bad-value", "the target of a MidiPart needs a midi method");
    this.target = target;
    this.sequence = checkSequence(sequence);
    this.transport = (target.context ?? getContext()).transport;
    const voiced = sequence.messages.filter(({ bytes }) => bytes[0] < Status.exclusive);
    this.channels = [...new Set(voiced.map(({ port, bytes }) => 16 * port + (bytes[0] & 0x0f)))];
  }

  /** Puts its beginning at a time on the Transport. */
  start(time: Unit.TransportTime = 0): this {
    const { transport } = this;
    this.stop();
    this.firstTick = Math.round(transport.toTicks(time));
    this.secondsPerTick = 60 / transport.bpm.value / transport.PPQ;
    this.repeat = transport.scheduleRepeat((at) => this.play(at), `${WINDOW}i`, `${this.firstTick % WINDOW}i`);
    for (const event of INTERRUPTIONS) transport.on(event, this.interrupt);
    return this;
  }

  /** Takes it off the Transport, and lets go of its notes. */
  stop(): this {
    if (this.repeat === undefined) return this;
    this.transport.clear(this.repeat);
    for (const event of INTERRUPTIONS) this.transport.off(event, this.interrupt);
    this.repeat = undefined;
    this.interrupt(0);
    return this;
  }

  dispose(): this {
    return this.stop();
  }

  private readonly interrupt = (time: number): void => {
    if (Number.isNaN(this.expected)) return;
    this.expected = NaN;
    for (const channel of this.channels) {
      for (const controller of [Controller.sustain, Controller.sostenuto, Controller.allNotesOff]) {
        this.send({ bytes: [Status.controller | (channel % 16), controller, 0], port: channel >> 4 }, time);
      }
    }
  };

  private play(time: number): void {
    const { messages, seconds } = this.sequence;
    const tick = Math.round(this.transport.getTicksAtTime(time)) - this.firstTick;
    const [from, to] = [tick, tick + WINDOW].map((ticks) => ticks * this.secondsPerTick);
    if (tick !== this.expected || from > seconds) this.interrupt(time);
    if (tick < 0 || from > seconds) return;
    if (Number.isNaN(this.expected)) {
      const after = messages.findIndex((message) => message.time >= from);
      this.next = after < 0 ? messages.length : after;
      for (const port of new Set(this.channels.map((channel) => channel >> 4)))
        this.send({ bytes: GENERAL_MIDI_ON, port }, time);
      for (const message of chase(messages.slice(0, this.next))) this.send(message, time);
    }
    const pace = 60 / this.transport.bpm.getValueAtTime(time) / this.transport.PPQ / this.secondsPerTick;
    for (; this.next < messages.length && messages[this.next].time < to; this.next++) {
      this.send(messages[this.next], time + (messages[this.next].time - from) * pace);
    }
    this.expected = tick + WINDOW;
  }

  /** Never before what was sent already, so that no note is let go before it has begun. */
  private send({ bytes, port }: Omit<TimedMessage, "time">, time: number): void {
    this.sentUntil = Math.max(this.sentUntil, time);
    if (!Reflect.get(this.target, "disposed")) this.target.midi(bytes, this.sentUntil, port);
  }
}
