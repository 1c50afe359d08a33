/** The way to the speakers: a bus, a plugin if one was added, and the meters' taps. */
import { signal } from "@preact/signals";
import { Analyser, Gain, getContext, getDestination, start } from "tone";
import { type LoadedWam, loadWam } from "windwire/wam";

const context = getContext();
export const { sampleRate } = context;
export const bus = new Gain();
const speakers = new Gain().connect(getDestination());
export const waveform = new Analyser({ type: "waveform", size: 4096 });
export const spectrum = new Analyser({ type: "fft", size: 4096, smoothing: 0.6 });
bus.connect(speakers);
speakers.fan(waveform, spectrum);

/** False while the browser waits for a click or a key before it allows sound. */
export const allowed = signal(context.state === "running");
context.on("statechange", () => (allowed.value = context.state === "running"));
for (const gesture of ["pointerdown", "pointerup", "keydown"])
  addEventListener(gesture, () => allowed.value || void start(), { capture: true });

export const plugin = signal<LoadedWam | undefined>(undefined);

/** Puts a plugin after everything, or without an address, takes it out. */
export async function setPlugin(url?: string): Promise<void> {
  const next = url === undefined ? undefined : await loadWam(url);
  if (next && !next.module.descriptor.hasAudioInput) {
    next.dispose();
    throw new Error("it is an instrument, and takes no sound in");
  }
  bus.disconnect();
  plugin.value?.dispose();
  bus.chain(...(next ? [next] : []), speakers);
  plugin.value = next;
}
