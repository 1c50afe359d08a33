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

/** Runs one job on a worker of its own. */
export function onWorker<Result>(job: (jobs: Remote<Jobs>) => Promise<Result>): Promise<Result> {
  const { jobs, stop } = startWorker();
  return job(jobs).finally(stop);
}

let shared: Remote<Jobs> | undefined;

/** Gives a function that runs short jobs on the shared worker. While one runs, only the newest waits behind it. */
export function latestOnly(): (job: (jobs: Remote<Jobs>) => Promise<unknown>) => void {
  let [isBusy, waiting]: [boolean, ((jobs: Remote<Jobs>) => Promise<unknown>) | undefined] = [false, undefined];
  const run = async (): Promise<void> => {
    isBusy = true;
    for (let next = waiting; next; next = waiting) {
      waiting = undefined;
      await next((shared ??= startWorker().jobs)).catch(complain);
    }
    isBusy = false;
  };
  return (job) => {
    waiting = job;
    if (!isBusy) void run();
  };
}

/** The latest result of a short job. */
export function useJob<Result>(
  job: (jobs: Remote<Jobs>) => Promise<Result>,
  inputs: readonly unknown[],
): Result | undefined {
  const [result, setResult] = useState<Result>();
  const request = useMemo(latestOnly, []);
  useEffect(() => request((jobs) => job(jobs).then(setResult)), inputs);
  return result;
}
