/** What the Transport plays: a song on a rack of its own, or the steps on the player's instrument. */
import { batch, computed, effect, signal } from "@preact/signals";
import { getDraw, getTransport } from "tone";
import { MidiPart, notesOf, orchestrate, type Sequence } from "windwire";
import { PIECE } from "../music/piece.ts";
import { instrument, STEP_ROWS, STEPS, steps, tempo, view } from "../state/lab.ts";
import { firstKey } from "./computer-keys.ts";
import { playingSlot, schedule } from "./keys.ts";
import { band } from "./racks.ts";

/** At this tempo the song's seconds are the Transport's. */
const SONG_TEMPO = 120;
/** Each row's semitones above the lowest: a pentatonic scale. */
export const ROW_KEYS = [0, 2, 4, 7, 9, 12, 14, 16];

const transport = getTransport();
const TICKS_PER_SECOND = (transport.PPQ * SONG_TEMPO) / 60;

export const song = signal<{ name: string; sequence: Sequence }>({ name: "Windwire waltz", sequence: PIECE });
export const playing = signal<"song" | "steps" | undefined>(undefined);
export const currentStep = signal(-1);
/** The factor on the song's tempo, and the seconds between which it repeats. */
export const speed = signal(1);
export const loop = signal<readonly [number, number] | undefined>(undefined);
/** The song's parts are the channels that have notes. Each can be muted, heard alone, or given a gain in dB. */
export const channels = computed(() =>
  [...new Set(notesOf(song.value.sequence).map(({ channel }) => channel))].toSorted((a, b) => a - b),
);
export const muted = signal<readonly number[]>([]);
export const soloed = signal<readonly number[]>([]);
export const gains = signal<Readonly<Record<number, number>>>({});
/** True while the song plays on whatever sound is under the keys. */
export const onChosen = signal(false);
let restingAt = 0;
let leave: (() => void) | undefined;

band.onChange = () => (onChosen.value = false);
effect(() => void (onChosen.value && band.load({ slots: [playingSlot.value] })));
effect(() => void (playing.value === "steps" && (transport.bpm.value = tempo.value)));

/** In seconds of the song. */
export function position(): number {
  return playing.peek() === "song" ? transport.ticks / TICKS_PER_SECOND : restingAt;
}

export function pause(): void {
  restingAt = position() < song.value.sequence.seconds ? position() : 0;
  leave?.();
  leave = undefined;
  transport.stop();
  transport.loop = false;
  playing.value = undefined;
  currentStep.value = -1;
}

const ticksAt = (seconds: number): string => `${Math.floor(seconds * TICKS_PER_SECOND)}i`;

export function playSong(): void {
  pause();
  transport.bpm.value = SONG_TEMPO;
  const { sequence } = song.value;
  const part = new MidiPart(band.ready(), sequence).start(0);
  const ending = setInterval(() => !loop.value && position() > sequence.seconds + 0.2 && pause(), 200);
  const followers = [
    effect(() => void (transport.bpm.value = SONG_TEMPO * speed.value)),
    effect(() => {
      part.muted = channels.value.filter((each) =>
        soloed.value.length ? !soloed.value.includes(each) : muted.value.includes(each),
      );
      part.gains = gains.value;
    }),
    effect(() => {
      transport.loop = !!loop.value;
      if (loop.value) transport.setLoopPoints(ticksAt(loop.value[0]), ticksAt(loop.value[1]));
    }),
  ];
  leave = () => {
    for (const stop of followers) stop();
    part.dispose();
    clearInterval(ending);
  };
  transport.start(undefined, ticksAt(restingAt));
  playing.value = "song";
}

export function toggleSong(): void {
  if (playing.value === "song") pause();
  else playSong();
}

export function seek(seconds: number): void {
  restingAt = seconds;
  if (playing.value === "song") transport.ticks = Math.floor(seconds * TICKS_PER_SECOND);
}

/** Gives the song the instruments that its programs ask for. */
export function recast(): void {
  onChosen.value = false;
  band.load({ slots: orchestrate(song.value.sequence) });
}

/** If its rack cannot be made, nothing changes. Returns true if it has one instrument, and so plays on the chosen sound. */
export function loadSong(name: string, sequence: Sequence): boolean {
  const slots = orchestrate(sequence);
  const isSolo = new Set(slots.map(({ programs, drums }) => `${programs} ${drums}`)).size === 1 && !slots[0].drums;
  const isOnChosen = isSolo && !instrument.value.kit && view.value !== "rack";
  if (!isOnChosen) band.load({ slots });
  pause();
  batch(() => {
    [song.value, onChosen.value] = [{ name, sequence }, isOnChosen];
    [loop.value, speed.value, muted.value, soloed.value, gains.value] = [undefined, 1, [], [], {}];
  });
  restingAt = 0;
  playSong();
  return isOnChosen;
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
