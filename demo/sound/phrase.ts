/** Plays the instrument's phrase as a hand would, so that the keys and the waves show it. */
import { effect, signal } from "@preact/signals";
import { phraseOf } from "../music/phrases.ts";
import { instrument } from "../state/models.ts";
import { params } from "../state/sounds.ts";
import { play, rack } from "./keys.ts";

const BEAT_MS = 560;

export const phrasing = signal<{ stop(): void } | undefined>(undefined);

export function playPhrase(): void {
  phrasing.value?.stop();
  const [model, held] = [instrument.value, new Set<number>()];
  const cues = phraseOf(model);
  const timers = cues.map(({ beat, message, articulation }) =>
    setTimeout(() => {
      if (articulation) rack.slots[0].set({ params: { articulation } });
      if (message?.[0] === 0x90) held.add(message[1]);
      if (message?.[0] === 0x80) held.delete(message[1]);
      if (message) play(message);
    }, beat * BEAT_MS),
  );
  const stop = (): void => {
    timers.forEach(clearTimeout);
    for (const key of held) play([0x80, key, 0]);
    play([0xb0, 68, 0]);
    phrasing.value = undefined;
    if (rack.slots[0].get().instrument === instrument.peek()) rack.slots[0].set({ params: params.peek() });
  };
  timers.push(setTimeout(stop, (cues[cues.length - 1].beat + 0.1) * BEAT_MS));
  phrasing.value = { stop };
}

effect(() => instrument.value && phrasing.peek()?.stop());
