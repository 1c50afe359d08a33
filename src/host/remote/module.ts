import source from "virtual:processor-source";
import { messageOf, WindwireError } from "../../base/error.ts";
import type { AudioHost } from "./host.ts";

const loaded = new WeakMap<object, Promise<void>>();

/**
 * Tone's own `addAudioWorkletModule` is avoided: in 15.1.22 it keeps only the first module of a context.
 * Tone's default context is a wrapper that would fetch the module and load a rewritten copy from a blob, which a
 * strict content security policy forbids and which allocates on every block, so the native worklet is preferred.
 */
async function addModule(context: AudioHost, workletUrl: string | URL | undefined): Promise<void> {
  const raw = context.rawContext as unknown as BaseAudioContext & { _nativeContext?: BaseAudioContext };
  const { audioWorklet } = raw["_nativeContext"] ?? raw;
  if (!audioWorklet) {
    throw new WindwireError("unavailable", "AudioWorklet is not available: the page must be on https or localhost");
  }
  const url = workletUrl?.toString() ?? URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  try {
    await audioWorklet.addModule(url);
  } catch (cause) {
    const what = workletUrl
      ? `from ${url}`
      : 'from a blob (under a content security policy, serve "windwire/processor.js" and pass workletUrl)';
    throw new WindwireError("unavailable", `cannot load the processor ${what}: ${messageOf(cause)}`, { cause });
  } finally {
    if (!workletUrl) URL.revokeObjectURL(url);
  }
}

/** Loads the processor into a context, once. A failure is not remembered, so another address can be tried. */
export function loadProcessor(context: AudioHost, workletUrl?: string | URL): Promise<void> {
  const { rawContext } = context;
  let loading = loaded.get(rawContext);
  if (!loading) {
    loading = addModule(context, workletUrl);
    loaded.set(rawContext, loading);
    loading.catch(() => loaded.delete(rawContext));
  }
  return loading;
}
