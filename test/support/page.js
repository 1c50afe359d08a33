/** What the browser tests call inside the page. */
import * as Tone from "tone";

/** Like `Tone.Offline` at 48 kHz, on Tone's own kind of context or on a native one. Returns both channels. */
export async function offline(kind, seconds, build) {
  let buffer;
  if (kind === "default") {
    buffer = await Tone.Offline(build, seconds, 2, 48000);
  } else {
    const before = Tone.getContext();
    const context = new Tone.OfflineContext(new OfflineAudioContext(2, seconds * 48000, 48000));
    Tone.setContext(context);
    await build(context);
    buffer = await context.render().finally(() => Tone.setContext(before));
  }
  return [0, 1].map((side) => Array.from(buffer.getChannelData(side)));
}

/** Starts a live context. `heard()` is the peak of the last 2048 samples that reached `ear`. */
export async function live(kind) {
  if (kind === "native") Tone.setContext(new AudioContext());
  await Tone.start();
  const ear = new Tone.Analyser("waveform", 2048).toDestination();
  return { ear, heard: () => Math.max(...ear.getValue().map(Math.abs)) };
}

/** Waits for `condition`, and returns whether it came true within ten seconds. */
export async function until(condition) {
  for (
    const end = performance.now() + 10_000;
    performance.now() < end;
    await new Promise((resolve) => setTimeout(resolve, 5))
  ) {
    if (await condition()) return true;
  }
  return false;
}
