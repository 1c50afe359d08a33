import { type Remote, wrap } from "comlink";
import { useEffect, useMemo, useState } from "preact/hooks";
import { complain } from "../state/message.ts";
import type { Jobs } from "./worker.ts";

/** A worker of its own, so that a long job can be stopped. */
export function startWorker(): { jobs: Remote<Jobs>; stop(): void } {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.addEventListener("error", () => complain("the page's worker could not be started"));
  return { jobs: wrap<Jobs>(worker), stop: () => worker.terminate() };
}

let shared: Remote<Jobs> | undefined;

/** The latest result of a short job. While one runs, only the newest request waits behind it. */
export function useJob<Result>(
  job: (jobs: Remote<Jobs>) => Promise<Result>,
  inputs: readonly unknown[],
): Result | undefined {
  const [result, setResult] = useState<Result>();
  const queue = useMemo((): { busy: boolean; next?: typeof job } => ({ busy: false }), []);
  useEffect(() => {
    queue.next = job;
    if (queue.busy) return;
    queue.busy = true;
    void (async (): Promise<void> => {
      for (let next: typeof job | undefined = queue.next; next; next = queue.next) {
        queue.next = undefined;
        await next((shared ??= startWorker().jobs)).then(setResult, complain);
      }
      queue.busy = false;
    })();
  }, inputs);
  return result;
}
