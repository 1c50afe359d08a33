/** A thread that runs one share of a render until it is ended. */
import { parentPort, workerData } from "node:worker_threads";
import { BLOCK_FRAMES, newBlock } from "../../../host/render/offline.ts";
import { Runner, type Relay } from "./relay.ts";

const { relay, share } = workerData as { relay: Relay; share: number };
const runner = new Runner(relay, share);
const block = newBlock(BLOCK_FRAMES);
parentPort?.postMessage("ready");
try {
  for (;;) runner.run(block);
} finally {
  runner.fail();
}
