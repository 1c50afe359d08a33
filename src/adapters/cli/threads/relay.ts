import { Arena } from "../../../engine/programs/arena.ts";
import type { Block, Engine } from "../../../engine/engine.ts";
import { BUS_SAMPLES, RackShare } from "../../../host/unit/share.ts";
import { BLOCK_FRAMES } from "../../../host/render/offline.ts";
import { type Piece, PieceEngine } from "../../../host/render/piece.ts";
import { CONTROL_PERIOD } from "../../../signal/graph.ts";
import { MOST_VOICE_CHANNELS } from "../../../model/compiled.ts";

/** The blocks by which the first share may be ahead of the last, which evens out their busy passages. */
const BLOCKS = 64;
const PERIODS = BLOCK_FRAMES / CONTROL_PERIOD;
/** The most that one block puts on a tape: each channel of sound, and less than one more for the peaks. */
const REEL = (MOST_VOICE_CHANNELS + 1) * BLOCK_FRAMES;
/** What each share tells the others: the blocks that it has done, how many it had done when it fell silent for good, and its faults. */
const Told = { done: 0, finished: 1, faults: 2, all: 3 } as const;
/** In place of a count of blocks. */
const FAILED = -1;

/** What the threads share. `shares` of them play strips, and one more makes the sound. */
export interface Relay {
  readonly piece: Piece;
  readonly shares: number;
  readonly buses: Float32Array;
  readonly reels: Float32Array;
  readonly told: Int32Array;
}

export function newRelay(piece: Piece, shares: number): Relay {
  return {
    piece,
    shares,
    buses: new Float32Array(new SharedArrayBuffer(4 * BLOCKS * PERIODS * BUS_SAMPLES)),
    reels: new Float32Array(new SharedArrayBuffer(4 * BLOCKS * REEL)),
    told: new Int32Array(new SharedArrayBuffer(4 * Told.all * (shares + 1))),
  };
}

/** Runs one share, a block at a time. */
export class Runner {
  readonly engine: Engine<RackShare>;
  private readonly relay: Relay;
  private readonly share: number;
  /** By block and period. */
  private readonly views: Float32Array[][] = [];
  private done = 0;

  constructor(
    relay: Relay,
    share: number,
    engine = new PieceEngine(relay.piece, new RackShare(relay.piece.sampleRate, new Arena())),
  ) {
    this.relay = relay;
    this.share = share;
    this.engine = engine;
    engine.unit.become(share, relay.shares);
  }

  /** True if every share had fallen silent before the next block. */
  get allFinished(): boolean {
    return this.toldBy(Told.finished).every((blocks) => blocks > 0 && blocks <= this.done);
  }

  get faults(): number {
    return this.toldBy(Told.faults).reduce((a, b) => a + b);
  }

  /** Waits for the share before it. The first waits for the last to make room. */
  run(block: Block): void {
    const { engine, share, relay } = this;
    if (share) this.await(share - 1, this.done + 1);
    else this.await(relay.shares, this.done + 1 - BLOCKS);
    const place = this.done % BLOCKS;
    const at = (period: number): number => (place * PERIODS + period) * BUS_SAMPLES;
    engine.unit.carried = this.views[place] ??= Array.from({ length: PERIODS }, (_, i) =>
      relay.buses.subarray(at(i), at(i + 1)),
    );
    engine.unit.tape?.load(relay.reels.subarray(place * REEL, (place + 1) * REEL));
    if (!share) relay.buses.fill(0, at(0), at(PERIODS));
    engine.process(block, BLOCK_FRAMES);
    this.done++;
    const cell = Told.all * share + Told.finished;
    this.tell(Told.finished, engine.finished ? Atomics.load(relay.told, cell) || this.done : 0);
    this.tell(Told.faults, engine.unit.faults);
    this.tell(Told.done, this.done);
  }

  /** Lets those who wait for it fail too. */
  fail(): void {
    this.tell(Told.done, FAILED);
  }

  private toldBy(what: number): number[] {
    return Array.from({ length: this.relay.shares + 1 }, (_, share) =>
      Atomics.load(this.relay.told, Told.all * share + what),
    );
  }

  private tell(what: number, value: number): void {
    Atomics.store(this.relay.told, Told.all * this.share + what, value);
    if (what === Told.done) Atomics.notify(this.relay.told, Told.all * this.share + what);
  }

  private await(share: number, blocks: number): void {
    for (;;) {
      const done = Atomics.load(this.relay.told, Told.all * share + Told.done);
      if (done === FAILED) throw new Error("a thread stopped while rendering; try --threads 1");
      if (done >= blocks) return;
      Atomics.wait(this.relay.told, Told.all * share + Told.done, done);
    }
  }
}
