import { getContext } from "tone";
import type { WaveguideSynth } from "windwire";
import type { Sequence } from "windwire/core";

/** Seconds by which messages are sent ahead, and between two rounds of sending. */
const AHEAD = 0.25;
const INTERVAL = 0.05;
const PERCUSSION = 9;

/** Feeds a MIDI file to whichever synth is current. Returns the function that stops it. */
export function playSequence(
  { messages, seconds }: Sequence,
  synth: () => WaveguideSynth,
  onEnd: () => void,
): () => void {
  const context = getContext();
  const start = context.now();
  const ports = new Set(messages.map(({ port }) => port));
  let next = 0;
  let sentUntil = start;

  const feed = (): void => {
    sentUntil = context.currentTime + AHEAD;
    for (; next < messages.length && start + messages[next].time <= sentUntil; next++) {
      const { bytes, time, port } = messages[next];
      if (bytes[0] !== (0x90 | PERCUSSION)) synth().midi(bytes, start + time, port);
    }
    if (sentUntil < start + seconds) return;
    stop();
    onEnd();
  };
  const timer = context.setInterval(feed, INTERVAL);
  const stop = (): void => {
    context.clearInterval(timer);
    synth().releaseAll(sentUntil);
    for (const port of ports) {
      for (let channel = 0; channel < 16; channel++) synth().midi([0xe0 | channel, 0, 64], sentUntil, port);
    }
  };
  return stop;
}
