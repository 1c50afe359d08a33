/** The recording that is being fitted, and what came of the last. */
import { batch, signal } from "@preact/signals";
import type { Fit, Recording } from "windwire/fit";
import { sourceOf } from "../store/portable.ts";
import { change, go, view } from "./lab.ts";
import { adopt, ownOf } from "./models.ts";
import { addOwn } from "./own.ts";
import { settingIn } from "./sounds.ts";
import { valuesOf } from "./values.ts";

export const fitting = signal<{ done: number; cancel(): void } | undefined>(undefined);
/** The id of the instrument that the next recording is said to be like. Without one, every family is tried. */
export const hint = signal<string | undefined>(undefined);
/** `id` is its instrument's, and `hint` what it was asked to be like. */
export const found = signal<(Fit & { readonly id: string; readonly hint?: string }) | undefined>(undefined);

function keep(name: string, result: Fit, asked: string | undefined): void {
  const [shown, source] = [view.value, sourceOf(result.instrument.recipe as { kind: "fit" })];
  let id = "";
  batch(() => {
    change(`fitting ${name}`, (doc) => {
      id = addOwn(doc, name, source);
      settingIn(doc, id).params = valuesOf(result.instrument, result.params);
      doc.place.view = shown;
    });
    adopt(id, ownOf(id)?.source ?? source, () => result.instrument);
    [found.value, hint.value] = [{ ...result, id, hint: asked }, undefined];
  });
}

/** Resolves with what there is to say. The fitter and the decoders are loaded only now. */
export async function fitNotes(name: string, recordings: readonly Recording[]): Promise<string> {
  fitting.value?.cancel();
  const [stopping, instrument] = [new AbortController(), hint.value];
  const cancel = (): void => stopping.abort();
  let isRead = false;
  // The view changes only once the recordings are known to be readable.
  const onProgress = (done: number): void => {
    if (!isRead) go({ view: "fit" });
    [isRead, fitting.value] = [true, { done, cancel }];
  };
  fitting.value = { done: 0, cancel };
  try {
    const { fit } = await import("windwire/fit");
    keep(name, await fit(recordings, { name, instrument, signal: stopping.signal, onProgress }), instrument);
    return "fitted. Play it on the keys.";
  } catch (error) {
    if (stopping.signal.aborted) return "stopped.";
    throw error;
  } finally {
    if (fitting.value?.cancel === cancel) fitting.value = undefined;
  }
}
