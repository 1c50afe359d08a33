/** Plays the steps, on a rack and a clock of their own. */
import { computed, effect, signal } from "@preact/signals";
import { Clock, getDraw } from "tone";
import { desk } from "../state/lab.ts";
import { settingsOf } from "../state/racks.ts";
import { notesOn, STEPS, tracks } from "../state/tracks.ts";
import { Deck } from "./racks.ts";

/** A step is a quaver, of which a note fills this part. */
const STEPS_PER_BEAT = 2;
const FILLED = 0.95;

export const isStepping = signal(false);
export const currentStep = signal(-1);

const stepsDeck = new Deck(
  computed(() =>
    settingsOf(
      tracks.value.map(([, track], i) => ({ ...track, channels: [i + 1] })),
      {},
    ),
  ),
);

effect(() => {
  if (!isStepping.value) return undefined;
  const rack = stepsDeck.ready();
  const clock = new Clock((time, ticks = 0) => {
    const column = ticks % STEPS;
    const end = time + FILLED / clock.frequency.getValueAtTime(time);
    tracks.peek().forEach(([, track], channel) => {
      for (const { key, velocity } of notesOn(track).filter(({ step }) => step === column))
        rack.midi([0x90 | channel, key, velocity], time).midi([0x80 | channel, key, 0], end);
    });
    getDraw().schedule(() => isStepping.peek() && (currentStep.value = column), time);
  });
  const stopFollowing = desk.tempo.subscribe((beats) => (clock.frequency.value = (STEPS_PER_BEAT * beats) / 60));
  clock.start();
  return () => {
    stopFollowing();
    clock.dispose();
    rack.cancel();
    currentStep.value = -1;
  };
});
