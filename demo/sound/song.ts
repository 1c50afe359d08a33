/** What the Transport plays: a song on a rack of its own, or the steps on the player's instrument. */
import { effect, signal } from "@preact/signals";
import { getDraw, getTransport } from "tone";
import { MidiPart, orchestrate, Rack, type RackSettings, type Sequence, type SlotSettings } from "windwire";
import { PIECE } from "../music/piece.ts";
import { STEP_ROWS, STEPS, steps, tempo, tuning } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { firstKey } from "./computer-keys.ts";
import { bus } from "./output.ts";
import { schedule } from "./player.ts";

/** At this tempo the song's seconds are the Transport's. */
const SONG_TEMPO = 120;
/** Each row's semitones above the lowest: a pentatonic scale. */
export const ROW_KEYS = [0, 2, 4, 7, 9, 12, 14, 16];

const transport = getTransport();
const TICKS_PER_SECOND = (transport.PPQ * SONG_TEMPO) / 60;

export const song = signal<{ name: string; sequence: Sequence }>({ name: "Windwire waltz", sequence: PIECE });
export const playing = signal<"song" | "steps" | undefined>(undefined);
export const currentStep = signal(-1);
export const songRack = new Rack({ onerror: complain }).connect(bus);
songRack.ready.catch(() => undefined);
/** The song's rack. It is given to the worklet only when it is first played, since compiling takes a moment. */
export const band = signal<RackSettings>({ slots: orchestrate(PIECE) });
let [restingAt, isLoaded] = [0, false];
let leave: (() => void) | undefined;

effect(() => void songRack.set({ tuning: tuning.value ?? band.value.tuning ?? null }));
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

export function loadSongRack(rack: RackSettings): void {
  songRack.set({ effects: [], ...rack, tuning: tuning.value ?? rack.tuning ?? null });
  band.value = rack;
  isLoaded = true;
}

export function playSong(): void {
  pause();
  if (!isLoaded) loadSongRack(band.value);
  transport.bpm.value = SONG_TEMPO;
  const { sequence } = song.value;
  const part = new MidiPart(songRack, sequence).start(0);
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
  loadSongRack({ slots: orchestrate(sequence) });
  pause();
  song.value = { name, sequence };
  restingAt = 0;
  playSong();
}

export function changeSlot(index: number, changes: Partial<SlotSettings>): void {
  const slots = band.value.slots ?? [];
  const fresh = changes.instrument ? { params: {}, controllers: {} } : {};
  loadSongRack({ ...band.value, slots: slots.with(index, { ...slots[index], ...fresh, ...changes }) });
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
