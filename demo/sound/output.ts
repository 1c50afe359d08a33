/** The way to the speakers: a bus, any plugins that were added, and the meters' taps. */
import { signal } from "@preact/signals";
import { Analyser, Gain, getContext, getDestination, start } from "tone";
import { type LoadedWam, loadWam } from "windwire/wam";
import { desk } from "../state/lab.ts";
import { QUIETEST } from "../store/document.ts";

const context = getContext();
// In seconds. Engraving a page of a score must not make the song late. Keys are played at once whatever this is.
context.lookAhead = 0.2;
export const { sampleRate } = context;
export const bus = new Gain();
const speakers = new Gain().connect(getDestination());
export const waveform = new Analyser({ type: "waveform", size: 4096 });
export const spectrum = new Analyser({ type: "fft", size: 4096, smoothing: 0.6 });
bus.connect(speakers);
speakers.fan(waveform, spectrum);

desk.volume.subscribe((level) =>
  speakers.gain.rampTo(level > QUIETEST ? 10 ** (level / 20) : 0, 0.03, context.immediate()),
);

// Otherwise an iPhone takes the sound for a game's, and its silent switch mutes it.
const { audioSession } = navigator as { audioSession?: { type: string } };
setSession("playback");

/** A page that listens to the microphone has to say so. */
export function setSession(type: "playback" | "play-and-record"): void {
  if (audioSession) audioSession.type = type;
}

/** False while the browser waits for a click or a key before it allows sound. */
export const allowed = signal(context.state === "running");
context.on("statechange", () => (allowed.value = context.state === "running"));
for (const gesture of ["pointerdown", "pointerup", "keydown"])
  addEventListener(gesture, () => allowed.value || void start(), { capture: true });

/** In a row, after everything else. */
export const plugins = signal<readonly LoadedWam[]>([]);

export function setPlugins(next: readonly LoadedWam[]): void {
  for (const node of [bus, ...plugins.value]) node.disconnect();
  for (const gone of plugins.value) if (!next.includes(gone)) gone.dispose();
  bus.chain(...next, speakers);
  plugins.value = next;
}

export async function addPlugin(url: string): Promise<void> {
  const plugin = await loadWam(url);
  if (plugin.module.descriptor.hasAudioInput) return setPlugins([...plugins.value, plugin]);
  plugin.dispose();
  throw new Error("it is an instrument, and takes no sound in");
}
