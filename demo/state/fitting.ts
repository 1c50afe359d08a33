/** The recording that is being fitted, and what came of the last. */
import { batch, signal } from "@preact/signals";
import type { Fit, Recording } from "windwire/fit";
import { benched, view } from "./lab.ts";
import { setSound } from "./own.ts";

export const fitting = signal<{ done: number; cancel(): void } | undefined>(undefined);
/** The id of the instrument that the recordings are said to be like. Without one, every family is tried. */
export const hint = signal<string | undefined>(undefined);
export const found = signal<Fit | undefined>(undefined);

/** Resolves with what there is to say. The fitter and the decoders are loaded only now. */
export async function fitNotes(name: string, recordings: readonly Recording[]): Promise<string> {
  fitting.value?.cancel();
  const stopping = new AbortController();
  const cancel = (): void => stopping.abort();
  [fitting.value, view.value] = [{ done: 0, cancel }, "fit"];
  try {
    const { fit } = await import("windwire/fit");
    const result = await fit(recordings, {
      name,
      instrument: hint.value,
      signal: stopping.signal,
      onProgress: (done) => (fitting.value = { done, cancel }),
    });
    batch(() => {
      const instrument = setSound(result);
      [benched.value, found.value] = [
        { ...benched.value, fit: instrument.id },
        { ...result, instrument },
      ];
    });
    return "fitted. Play it on the keys.";
  } catch (error) {
    if (stopping.signal.aborted) return "stopped.";
    throw error;
  } finally {
    if (fitting.value?.cancel === cancel) fitting.value = undefined;
  }
}
