import type { BaseContext, Unit } from "tone";
import type { EngineEvent } from "../../engine/events.ts";
import { quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { messageFor } from "../../music/midi/encode.ts";
import type { Sequence } from "../../music/midi/sequence.ts";
import { SequencePart } from "../../music/score/part.ts";
import type { Outlet } from "../../music/score/sequencer.ts";
import { toneContext } from "./context.ts";
import { TransportDriver } from "./transport.ts";

/** Anything that takes timed MIDI messages: a `Rack`, a synth, or a loaded plugin. */
export interface TimedTarget {
  /** By default it is taken to be Tone's current one. */
  readonly context?: BaseContext;
  /** Takes one message, for a time in seconds on the context's clock. */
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
export class MidiPart extends SequencePart {
  private readonly context: BaseContext;
  private driver: TransportDriver | undefined;

  constructor(target: TimedTarget, sequence: Sequence) {
    if (typeof target?.midi !== "function")
      throw new WindwireError("bad-value", "the target of a MidiPart needs a midi method");
    const context = toneContext(target.context);
    super(sequence, outletOf(target, context.sampleRate));
    this.context = context;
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

  /** Takes it off the Transport for good. */
  dispose(): this {
    return this.stop();
  }
}
