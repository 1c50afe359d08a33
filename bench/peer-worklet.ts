import { faustContestant, type Peer } from "./peer.ts";
import type { Contestant } from "./race.ts";

declare const AudioWorkletProcessor: new () => object;
declare function registerProcessor(name: string, processor: unknown): void;

/** Runs a peer's voices, struck again `every` so many blocks. It is spared mixing them. */
class PeerProcessor extends AudioWorkletProcessor {
  private readonly contestant: Contestant;
  private readonly every: number;
  private blocks = 0;

  constructor({
    processorOptions: { peer, keys, every },
  }: {
    processorOptions: { peer: Peer; keys: number[]; every: number };
  }) {
    super();
    this.contestant = faustContestant(peer, keys);
    this.every = every;
  }

  process(): boolean {
    if (this.blocks++ % this.every === 0) this.contestant.strike();
    else this.contestant.block();
    return true;
  }
}

registerProcessor("peer", PeerProcessor);
