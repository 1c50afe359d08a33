/**
 * From a recording of a note to a model that plays.
 *
 * @module windwire/fit
 */
import { checkKeys } from "./base/checks.ts";
import { WindwireError } from "./base/error.ts";
import type { Preset } from "./host/settings/saved.ts";
import type { FitReport, Fitted, Hints } from "./analysis/fit/fitter.ts";
import { fittedFrom } from "./workshop/fitted/recipe.ts";
import { type Recording, samplesOf } from "./analysis/fit/recordings.ts";
import type { Reply, Request } from "./analysis/fit/worker.ts";

export type { FitReport, Recording };

/** What `fit` may be told. It needs none of it. */
export interface FitOptions extends Hints {
  /** Told the part that is done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
  /** Stops it, in a browser. */
  readonly signal?: AbortSignal;
}

/** A preset, for `savePreset` or a synth, with what was found. */
export interface Fit extends Preset {
  /** What was found, and how near the model came. */
  readonly report: FitReport;
  /** The notes as they were found in the recordings, in the order of the report's. */
  readonly takes: Fitted["takes"];
}

/** A page may start a worker only from its own origin. From a CDN, one of its own imports ours. */
function startWorker(): Worker {
  try {
    return new Worker(new URL("./analysis/fit/worker.ts", import.meta.url), { type: "module" });
  } catch {
    const address = import.meta.url.replace(/[^/]*$/, "fit-worker.js");
    const script = new Blob([`import ${JSON.stringify(address)};`], { type: "text/javascript" });
    const url = URL.createObjectURL(script);
    const worker = new Worker(url, { type: "module" });
    for (const type of ["message", "error"])
      worker.addEventListener(type, () => URL.revokeObjectURL(url), { once: true });
    return worker;
  }
}

/** A worker cannot ask the browser to decode, so the request holds samples. */
function inWorker(
  request: Request,
  onProgress: (done: number) => void,
  signal: AbortSignal | undefined,
): Promise<Fitted> {
  signal?.throwIfAborted();
  const worker = startWorker();
  return new Promise<Fitted>((resolve, reject) => {
    signal?.addEventListener("abort", () => reject(signal.reason));
    worker.addEventListener("error", () =>
      reject(new WindwireError("unavailable", "the fitter's worker could not be started")),
    );
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if ("done" in data) onProgress(data.done);
      else if ("fitted" in data) resolve(data.fitted);
      else reject(new WindwireError(data.code, data.message));
    });
    worker.postMessage(request, []);
  }).finally(() => worker.terminate());
}

/**
 * Fits a physical model to one note, or to several of one instrument. In a browser it runs in a worker.
 *
 * @example
 * const { instrument, params } = await fit(await file.arrayBuffer());
 * new WaveguideSynth(instrument, params).toDestination().triggerAttackRelease("C4", 1);
 */
export async function fit(recordings: Recording | readonly Recording[], options: FitOptions = {}): Promise<Fit> {
  checkKeys("option", options, ["instrument", "key", "name", "onProgress", "signal"]);
  const { onProgress = (): void => undefined, signal, ...hints } = options;
  signal?.throwIfAborted();
  const all: readonly Recording[] = Array.isArray(recordings) ? recordings : [recordings];
  const { recipe, ...found } = await (typeof Worker === "undefined" || typeof document === "undefined"
    ? (await import("./analysis/fit/fitter.ts")).fitRecordings(all, hints, onProgress)
    : inWorker({ recordings: await Promise.all(all.map(samplesOf)), hints }, onProgress, signal));
  return { name: recipe.name, instrument: fittedFrom(recipe), ...found };
}
