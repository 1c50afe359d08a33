import { type Block, Engine } from "../../engine/engine.ts";
import type { EngineEvent } from "../../engine/events.ts";
import type { RackSetup } from "../unit/protocol.ts";
import type { RackUnit } from "../unit/rack-unit.ts";
import { type PackedSteps, unpack } from "./packed.ts";

/** Music and the rack that plays it, as plain data. `frames` is where its tracks end and its tail begins. */
export interface Piece {
  readonly setup: RackSetup;
  readonly steps: PackedSteps;
  /** The channels that have a place of their own in the mix. */
  readonly placed: readonly number[];
  readonly sampleRate: number;
  readonly frames: number;
}

/** Plays a piece on a new unit. It queues only one block's events at a time, so it is not for the audio thread. */
export class PieceEngine<Rack extends RackUnit> extends Engine<Rack> {
  private readonly piece: Piece;
  private queued = 0;

  constructor(piece: Piece, unit: Rack) {
    super(unit);
    this.piece = piece;
    unit.configure(piece.setup);
    for (const channel of piece.placed) unit.slots.expectPlace(channel);
    for (let i = 0; i < piece.steps.frames.length; i++) unit.prepare(this.eventAt(i));
  }

  override get finished(): boolean {
    return this.queued > this.piece.steps.frames.length && super.finished;
  }

  override process(block: Block, count: number): void {
    for (; this.queued <= this.piece.steps.frames.length; this.queued++) {
      const event = this.eventAt(this.queued);
      if (event.frame >= this.frame + count) break;
      this.queue.add(event);
    }
    super.process(block, count);
  }

  /** After the last step, the pedals are lifted. */
  private eventAt(i: number): EngineEvent {
    const { steps, frames } = this.piece;
    return i < steps.frames.length ? unpack(steps, i) : { type: "releaseAll", frame: frames };
  }
}

export function faultNotice(faults: number): string {
  return `a model blew up ${faults} times, and each time the part that did was silenced`;
}
