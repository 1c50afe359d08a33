/** A wood block on each beat, on a clock of its own so that a song does not move it. */
import { effect, signal } from "@preact/signals";
import { Clock, immediate, now } from "tone";
import { kit, WaveguideSynth } from "windwire";
import { BEATS } from "../music/keys.ts";
import { desk } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { bus } from "./output.ts";

const BLOCKS = { high: 76, low: 77 };

export const ticking = signal(false);
/** While it runs: its tempo, and the time on the audio clock at which the present bar began. */
export const beat = signal<{ readonly tempo: number; barStart(): number } | undefined>(undefined);

effect(() => {
  if (!ticking.value) return undefined;
  const blocks = new WaveguideSynth(kit, { voices: 2, human: 0, onerror: complain }).connect(bus);
  const start = now();
  const clock = new Clock((time, count = 0) => {
    blocks.midi([0x90, count % BEATS ? BLOCKS.low : BLOCKS.high, count % BEATS ? 85 : 110], time);
  }, desk.tempo.peek() / 60).start(start);
  const stopFollowing = desk.tempo.subscribe((tempo) => {
    clock.frequency.value = tempo / 60;
    const barStart = (at = Math.max(start, immediate())): number =>
      at - ((clock.getTicksAtTime(at) % BEATS) * 60) / tempo;
    beat.value = { tempo, barStart };
  });
  return () => {
    stopFollowing();
    clock.dispose();
    blocks.dispose();
    beat.value = undefined;
  };
});
