/** Plays the steps by themselves, on a rack and a clock of their own. */
import { computed, effect, signal } from "@preact/signals";
import { Clock, getDraw, immediate } from "tone";
import { messagesFor, notesIn, USUAL_STEPS } from "../music/pattern.ts";
import { backing, stepsSettings } from "../state/arrangement.ts";
import { desk } from "../state/lab.ts";
import { channelOf, tracks } from "../state/tracks.ts";
import { Deck } from "./racks.ts";
import { isPlaying } from "./song.ts";

export const isStepping = signal(false);
/** How many steps have gone by, or -1. */
export const currentStep = signal(-1);

const stepsDeck = new Deck(stepsSettings);
const patterns = computed(() =>
  tracks.value.map(([, track]) => ({ notes: notesIn(track), length: track.length ?? USUAL_STEPS })),
);

// While they back the song, that plays them.
effect(() => void (isPlaying.value && backing.value && (isStepping.value = false)));

effect(() => {
  if (!isStepping.value) return undefined;
  const rack = stepsDeck.ready();
  const clock = new Clock((time, ticks = 0) => {
    const seconds = 1 / clock.frequency.getValueAtTime(time);
    for (const [index, { notes, length }] of patterns.peek().entries()) {
      const due = notes.filter(({ step }) => step === ticks % length);
      for (const message of due.flatMap((note) =>
        messagesFor(note, channelOf(index), (step) => time + (step - note.step) * seconds),
      ))
        rack.midi(message.bytes, message.time);
    }
    getDraw().schedule(() => isStepping.peek() && (currentStep.value = ticks), time);
  });
  const stopFollowing = effect(() => void (clock.frequency.value = (desk.stepsPerBeat.value * desk.tempo.value) / 60));
  clock.start();
  return () => {
    stopFollowing();
    clock.dispose();
    rack.cancel(immediate());
    currentStep.value = -1;
  };
});
