/** Plays the song on its band, by Tone's Transport. */
import { effect, signal, untracked } from "@preact/signals";
import { getTransport } from "tone";
import { MidiPart } from "windwire";
import { band, song } from "../state/songs.ts";
import { bandDeck } from "./racks.ts";

/** At this tempo the song's seconds are the Transport's. */
const SONG_TEMPO = 120;

const transport = getTransport();
const TICKS_PER_SECOND = (transport.PPQ * SONG_TEMPO) / 60;

export const isPlaying = signal(false);
let restingAt = 0;
let leave: (() => void) | undefined;

/** In seconds of the song. */
export function position(): number {
  return isPlaying.peek() ? transport.ticks / TICKS_PER_SECOND : restingAt;
}

export function pause(): void {
  restingAt = position() < song.peek().sequence.seconds ? position() : 0;
  leave?.();
  leave = undefined;
  transport.stop();
  transport.loop = false;
  isPlaying.value = false;
}

const ticksAt = (seconds: number): string => `${Math.floor(seconds * TICKS_PER_SECOND)}i`;

export function playSong(): void {
  pause();
  transport.bpm.value = SONG_TEMPO;
  const { sequence } = song.value;
  const part = new MidiPart(bandDeck.ready(), sequence).start(0);
  const ending = setInterval(() => !transport.loop && position() > sequence.seconds + 0.2 && pause(), 200);
  const stopFollowing = effect(() => {
    const { speed = 1, looping, loop: [from, to] = [0, sequence.seconds] } = band.value;
    if (transport.bpm.value !== SONG_TEMPO * speed) transport.bpm.value = SONG_TEMPO * speed;
    transport.loop = !!looping;
    transport.setLoopPoints(ticksAt(from), ticksAt(to));
  });
  leave = () => {
    stopFollowing();
    part.dispose();
    clearInterval(ending);
  };
  transport.start(undefined, ticksAt(restingAt));
  isPlaying.value = true;
}

export function toggleSong(): void {
  if (isPlaying.value) pause();
  else playSong();
}

export function seek(seconds: number): void {
  restingAt = seconds;
  if (isPlaying.value) transport.ticks = Math.floor(seconds * TICKS_PER_SECOND);
}

/** Another song waits at its start. */
export function followSong(): void {
  song.subscribe(() => {
    untracked(pause);
    restingAt = 0;
  });
}
