/** A plain audio context, and times on its clock. */
import { checkNumber, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import type { AudioHost } from "../../host/remote/host.ts";

export function hostOf(context: BaseAudioContext): AudioHost {
  if (typeof context === "object" && context && ("rawContext" in context || "_nativeContext" in context))
    throw new WindwireError(
      "bad-value",
      'this context is Tone\'s: use WaveguideSynth and Rack from "windwire" with it',
    );
  if (typeof context?.createGain !== "function")
    throw new WindwireError(
      "bad-value",
      `expected an AudioContext or an OfflineAudioContext first, not ${quote(context)}`,
    );
  return {
    rawContext: context,
    sampleRate: context.sampleRate,
    createAudioWorkletNode: (name, options) => new AudioWorkletNode(context, name, options),
  };
}

/** Checks a time on the context's clock. The default is now. */
export function timeOf(context: BaseAudioContext, time: unknown = context.currentTime): number {
  return checkNumber("a time", time, 0, Infinity, "s");
}

export function frameOf(context: BaseAudioContext, time?: number): number {
  return Math.round(timeOf(context, time) * context.sampleRate);
}
