import { type Block, Engine } from "../engine/engine.ts";
import type { EngineEvent } from "../engine/events.ts";
import type { RackSetup } from "../unit/protocol.ts";
import type { RackUnit } from "../unit/rack.ts";
import { eventOf } from "../midi/decode.ts";
import { Forecast } from "../midi/forecast.ts";
import type { TimedMessage } from "../midi/sequence.ts";

/** Messages in order of time, at about 16 bytes each. A message's bytes run from its start to the next one's. */
interface Score {
  readonly frames: Float64Array;
  readonly ports: Uint8Array;
  readonly starts: Uint32Array;
  readonly bytes: Uint8Array;
}

/** Music and the rack that plays it, as plain data. `frames` is where its tracks end and its tail begins. */
export interface Piece {
  readonly setup: RackSetup;
  readonly score: Score;
  readonly sampleRate: number;
  readonly frames: number;
}

export function scoreOf(messages: readonly TimedMessage[], sampleRate: number): Score {
  const starts = new Uint32Array(messages.length + 1);
  messages.forEach(({ bytes }, i) => (starts[i + 1] = starts[i] + bytes.length));
  const bytes = new Uint8Array(starts[messages.length]);
  messages.forEach((message, i) => bytes.set(message.bytes, starts[i]));
  return {
    frames: Float64Array.from(messages, ({ time }) => Math.round(time * sampleRate)),
    ports: Uint8Array.from(messages, ({ port }) => port),
    starts,
    bytes,
  };
}

/** Plays a piece on a new unit. It queues only one block's messages at a time, so it is not for the audio thread. */
export class PieceEngine<Rack extends RackUnit> extends Engine<Rack> {
  private readonly piece: Piece;
  private queued = 0;

  constructor(piece: Piece, unit: Rack) {
    super(unit);
    this.piece = piece;
    unit.configure(piece.setup);
    const forecast = new Forecast();
    for (let i = 0; i < piece.score.frames.length; i++) unit.prepare(forecast.annotate(this.eventAt(i)));
  }

  override get finished(): boolean {
    return this.queued > this.piece.score.frames.length && super.finished;
  }

  override process(block: Block, count: number): void {
    for (; this.queued <= this.piece.score.frames.length; this.queued++) {
      const event = this.eventAt(this.queued);
      if (event.frame >= this.frame + count) break;
      this.queue.add(event);
    }
    super.process(block, count);
  }

  /** After the last message, every key is let go. */
  private eventAt(i: number): EngineEvent {
    const { frames, ports, starts, bytes } = this.piece.score;
    return i < frames.length
      ? eventOf(Array.from(bytes.subarray(starts[i], starts[i + 1])), ports[i], frames[i])
      : { type: "releaseAll", frame: this.piece.frames };
  }
}

export function faultNotice(faults: number): string {
  return `a model blew up ${faults} times, and each time the part that did was silenced`;
}
