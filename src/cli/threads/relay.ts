import { Arena } from "../../engine/arena.ts";
import type { Block, Engine } from "../../engine/engine.ts";
import { RackLeg } from "../../host/leg.ts";
import { BUS_SAMPLES } from "../../host/rack.ts";
import { BLOCK_FRAMES } from "../../render/offline.ts";
import { type Piece, PieceEngine } from "../../render/piece.ts";
import { CONTROL_PERIOD } from "../../signal/graph.ts";

/** The blocks by which the first leg may be ahead of the last, which evens out their busy passages. */
const BLOCKS = 64;
const PERIODS = BLOCK_FRAMES / CONTROL_PERIOD;
/** What each leg tells the others: the blocks that it has done, how many it had done when it fell silent for good, and its faults. */
const Told = { done: 0, finished: 1, faults: 2, all: 3 } as const;
/** In place of a count of blocks. */
const FAILED = -1;

/** What the threads share. `legs` of them play strips, and one more makes the sound. */
export interface Track {
  readonly piece: Piece;
  readonly legs: number;
  readonly buses: Float32Array;
  readonly told: Int32Array;
}

export function newTrack(piece: Piece, legs: number): Track {
  return {
    piece,
    legs,
    buses: new Float32Array(new SharedArrayBuffer(4 * BLOCKS * PERIODS * BUS_SAMPLES)),
    told: new Int32Array(new SharedArrayBuffer(4 * Told.all * (legs + 1))),
  };
}

/** Runs one leg, a block at a time. */
export class Runner {
  readonly engine: Engine<RackLeg>;
  private readonly track: Track;
  private readonly leg: number;
  /** By block and period. */
  private readonly views: Float32Array[][] = [];
  private done = 0;

  constructor(
    track: Track,
    leg: number,
    engine = new PieceEngine(track.piece, new RackLeg(track.piece.sampleRate, new Arena())),
  ) {
    this.track = track;
    this.leg = leg;
    this.engine = engine;
    engine.unit.become(leg, track.legs);
  }

  /** True if every leg had fallen silent before the next block. */
  get allFinished(): boolean {
    return this.toldBy(Told.finished).every((blocks) => blocks > 0 && blocks <= this.done);
  }

  get faults(): number {
    return this.toldBy(Told.faults).reduce((a, b) => a + b);
  }

  /** Waits for the leg before it. The first waits for the last to make room. */
  run(block: Block): void {
    const { engine, leg, track } = this;
    if (leg) this.await(leg - 1, this.done + 1);
    else this.await(track.legs, this.done + 1 - BLOCKS);
    const place = this.done % BLOCKS;
    const at = (period: number): number => (place * PERIODS + period) * BUS_SAMPLES;
    engine.unit.carried = this.views[place] ??= Array.from({ length: PERIODS }, (_, i) =>
      track.buses.subarray(at(i), at(i + 1)),
    );
    if (!leg) track.buses.fill(0, at(0), at(PERIODS));
    engine.process(block, BLOCK_FRAMES);
    this.done++;
    const cell = Told.all * leg + Told.finished;
    this.tell(Told.finished, engine.finished ? Atomics.load(track.told, cell) || this.done : 0);
    this.tell(Told.faults, engine.unit.faults);
    this.tell(Told.done, this.done);
  }

  /** Lets those who wait for it fail too. */
  fail(): void {
    this.tell(Told.done, FAILED);
  }

  private toldBy(what: number): number[] {
    return Array.from({ length: this.track.legs + 1 }, (_, leg) =>
      Atomics.load(this.track.told, Told.all * leg + what),
    );
  }

  private tell(what: number, value: number): void {
    Atomics.store(this.track.told, Told.all * this.leg + what, value);
    if (what === Told.done) Atomics.notify(this.track.told, Told.all * this.leg + what);
  }

  private await(leg: number, blocks: number): void {
    for (;;) {
      const done = Atomics.load(this.track.told, Told.all * leg + Told.done);
      if (done === FAILED) throw new Error("a thread stopped while rendering; try --threads 1");
      if (done >= blocks) return;
      Atomics.wait(this.track.told, Told.all * leg + Told.done, done);
    }
  }
}
