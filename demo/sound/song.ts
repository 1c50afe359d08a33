/** What the Transport plays: a song on a rack of its own, or the steps on the player's instrument. */
import { effect, signal } from "@preact/signals";
import { getDraw, getTransport } from "tone";
import { MidiPart, orchestrate, type Sequence } from "windwire";
import { PIECE } from "../music/piece.ts";
import { STEP_ROWS, STEPS, steps, tempo } from "../state/lab.ts";
import { loadBand, readyBand } from "./band.ts";
import { firstKey } from "./computer-keys.ts";
import { schedule } from "./keys.ts";

/** At this tempo the song's seconds are the Transport's. */
const SONG_TEMPO = 120;
/** Each row's semitones above the lowest: a pentatonic scale. */
export const ROW_KEYS = [0, 2, 4, 7, 9, 12, 14, 16];

const transport = getTransport();
const TICKS_PER_SECOND = (transport.PPQ * SONG_TEMPO) / 60;

export const song = signal<{ name: string; sequence: Sequence }>({ name: "Windwire waltz", sequence: PIECE });
export const playing = signal<"song" | "steps" | undefined>(undefined);
export const currentStep = signal(-1);
let restingAt = 0;
let leave: (() => void) | undefined;

effect(() => void (playing.value === "steps" && (transport.bpm.value = tempo.value)));

/** In seconds. */
export function position(): number {
  return playing.peek() === "song" ? transport.ticks / TICKS_PER_SECOND : restingAt;
}

export function pause(): void {
  restingAt = position() < song.value.sequence.seconds ? position() : 0;
  leave?.();
  leave = undefined;
  transport.stop();
  playing.value = undefined;
  currentStep.value = -1;
}

export function playSong(): void {
  pause();
  transport.bpm.value = SONG_TEMPO;
  const { sequence } = song.value;
  const part = new MidiPart(readyBand(), sequence).start(0);
  const ending = setInterval(() => position() > sequence.seconds + 0.2 && pause(), 200);
  leave = () => {
    part.dispose();
    clearInterval(ending);
  };
  transport.start(undefined, `${Math.floor(restingAt * TICKS_PER_SECOND)}i`);
  playing.value = "song";
}

export function seek(seconds: number): void {
  restingAt = seconds;
  if (playing.value === "song") transport.ticks = Math.floor(seconds * TICKS_PER_SECOND);
}

/** If its rack cannot be made, nothing changes. */
export function loadSong(name: string, sequence: Sequence): void {
  loadBand({ slots: orchestrate(sequence) });
  pause();
  song.value = { name, sequence };
  restingAt = 0;
  playSong();
}

export function playSteps(): void {
  pause();
  let step = 0;
  const repeat = transport.scheduleRepeat(
    (time) => {
      const column = step++ % STEPS;
      for (let row = 0; row < STEP_ROWS; row++)
        if ((steps.value[column] >> row) & 1)
          schedule(firstKey.value + ROW_KEYS[row], 0.95 * transport.toSeconds("8n"), time);
      getDraw().schedule(() => playing.value === "steps" && (currentStep.value = column), time);
    },
    "8n",
    0,
  );
  leave = () => transport.clear(repeat);
  playing.value = "steps";
  transport.start();
}
