/** A wood block on each beat, on a clock of its own so that a song does not move it. */
import { effect, signal } from "@preact/signals";
import { Clock } from "tone";
import { kit, WaveguideSynth } from "windwire";
import { tempo } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { bus } from "./output.ts";

const BEATS = 4;
const BLOCKS = { high: 76, low: 77 };

export const ticking = signal(false);

effect(() => {
  if (!ticking.value) return undefined;
  const blocks = new WaveguideSynth(kit, { voices: 2, human: 0, onerror: complain }).connect(bus);
  const clock = new Clock((time, beat = 0) => {
    blocks.midi([0x90, beat % BEATS ? BLOCKS.low : BLOCKS.high, beat % BEATS ? 85 : 110], time);
  }, tempo.peek() / 60).start();
  const stopFollowing = tempo.subscribe((beats) => (clock.frequency.value = beats / 60));
  return () => {
    stopFollowing();
    clock.dispose();
    blocks.dispose();
  };
});
