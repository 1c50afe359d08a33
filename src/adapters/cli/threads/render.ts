import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { Arena } from "../../../engine/programs/arena.ts";
import type { Source } from "../../../engine/engine.ts";
import { RackShare } from "../../../host/unit/share.ts";
import { playPiece } from "../../../host/render/midi.ts";
import { BLOCK_FRAMES, type Chunk, newBlock, renderWhole } from "../../../host/render/offline.ts";
import { faultNotice, type Piece, PieceEngine } from "../../../host/render/piece.ts";
import { newRelay, Runner } from "./relay.ts";

export const MOST_THREADS = 16;
/** Threads would not earn their start on a shorter piece. */
const WORTHWHILE_SECONDS = 20;
/** A thread keeps little of what it allocates, and left alone its young heap would swell over a long piece. */
const HEAP = { maxYoungGenerationSizeMb: 3 };

/** One more than there are cores, since the strips' shares of the work are only guessed, and the system evens them out. */
export function usualThreads({ frames, sampleRate }: Piece): number {
  const cores = availableParallelism();
  const isWorthwhile = cores > 1 && frames > WORTHWHILE_SECONDS * sampleRate;
  return isWorthwhile ? Math.min(MOST_THREADS / 2, cores + 1) : 1;
}

/** The last share's sound, in blocks of any length. */
function sourceOf(runner: Runner): Source {
  const made = newBlock(BLOCK_FRAMES);
  let [used, finished] = [BLOCK_FRAMES, false];
  return {
    sampleRate: runner.engine.sampleRate,
    get finished(): boolean {
      return finished;
    },
    process(block, count): void {
      for (let at = 0; at < count;) {
        if (used === BLOCK_FRAMES) {
          [used, finished] = [0, runner.allFinished];
          runner.run(made);
        }
        const length = Math.min(count - at, BLOCK_FRAMES - used);
        for (const side of ["left", "right"] as const) block[side].set(made[side].subarray(used, used + length), at);
        used += length;
        at += length;
      }
    },
  };
}

/** Plays a piece on up to that many threads, this one among them. The samples do not depend on how many there are. */
export async function* playOnThreads(
  piece: Piece,
  threads: number,
  onNotice: (notice: string) => void,
): AsyncGenerator<Chunk> {
  if (threads === 1 || !piece.setup.slots.length) return yield* playPiece(piece, { onNotice });
  const engine = new PieceEngine(piece, new RackShare(piece.sampleRate, new Arena()));
  const strips = engine.unit.slots.strips.length;
  const relay = newRelay(piece, threads > 2 * strips ? 2 * strips : Math.min(threads - 1, strips));
  const workers = Array.from(
    { length: relay.shares },
    (_, share) =>
      new Worker(new URL("./worker.ts", import.meta.url), { workerData: { relay, share }, resourceLimits: HEAP }),
  );
  // One that fails to start rejects the wait below, and one that fails later is seen by the shares after it.
  for (const worker of workers) worker.on("error", () => undefined);
  try {
    await Promise.all(workers.map((worker) => once(worker, "message")));
    const runner = new Runner(relay, relay.shares, engine);
    yield* renderWhole(sourceOf(runner), piece.frames);
    if (runner.faults) onNotice(faultNotice(runner.faults));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
