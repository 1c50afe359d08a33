/** A thread that runs one leg of a render until it is ended. */
import { parentPort, workerData } from "node:worker_threads";
import { BLOCK_FRAMES, newBlock } from "../../render/offline.ts";
import { Runner, type Track } from "./relay.ts";

const { track, leg } = workerData as { track: Track; leg: number };
const runner = new Runner(track, leg);
const block = newBlock(BLOCK_FRAMES);
parentPort?.postMessage("ready");
try {
  for (;;) runner.run(block);
} finally {
  runner.fail();
}
