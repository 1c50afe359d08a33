/** Plays the song on its band, by Tone's Transport. */
import { computed, effect, signal, untracked } from "@preact/signals";
import { getTransport, immediate, now } from "tone";
import { MidiPart, type Sequence } from "windwire";
import { countInTo } from "../music/bars.ts";
import { backing } from "../state/arrangement.ts";
import { view } from "../state/lab.ts";
import { band, song, songRead } from "../state/songs.ts";
import { click, newBlocks } from "./clicks.ts";
import { bandDeck } from "./racks.ts";

/** At this tempo the song's seconds are the Transport's. */
const SONG_TEMPO = 120;

const transport = getTransport();
const TICKS_PER_SECOND = (transport.PPQ * SONG_TEMPO) / 60;

export const isPlaying = signal(false);
/** Where it stands, until a time on the audio clock at which it moves on. */
let resting = { at: 0, until: Infinity };
/** Each undoes a part of playing. */
let leaving: (() => void)[] = [];
let counter: ReturnType<typeof newBlocks> | undefined;
/** Counts the pauses, so that a start which had to wait knows that it has been called off. */
let pauses = 0;

/** What is being heard, in seconds of the song. */
export function position(): number {
  return immediate() < resting.until ? resting.at : transport.getTicksAtTime(immediate()) / TICKS_PER_SECOND;
}

export function pause(): void {
  pauses++;
  resting = { at: position() < song.peek().sequence.seconds ? position() : 0, until: Infinity };
  for (const leave of leaving.splice(0)) leave();
  transport.stop();
  transport.loop = false;
  isPlaying.value = false;
}

const ticksAt = (seconds: number): string => `${Math.floor(seconds * TICKS_PER_SECOND)}i`;

/** Plays a sequence in the song's own time, until the function that it returns is called. */
export function alongWithSong(target: ConstructorParameters<typeof MidiPart>[0], sequence: Sequence): () => void {
  const part = new MidiPart(target, sequence);
  // A part takes the tempo at which it is started for its own.
  const { value: tempo } = transport.bpm;
  transport.bpm.value = SONG_TEMPO;
  part.start(0);
  transport.bpm.value = tempo;
  return () => void part.dispose();
}

function followBand(): void {
  const { speed = 1, looping, loop: [from, to] = [0, song.peek().sequence.seconds] } = band.value;
  if (transport.bpm.value !== SONG_TEMPO * speed) transport.bpm.value = SONG_TEMPO * speed;
  transport.loop = !!looping;
  transport.setLoopPoints(ticksAt(from), ticksAt(to));
}

/** Returns the time at which the song comes in. */
function countIn(blocks: NonNullable<typeof counter>): number {
  const [clicks, start] = [countInTo(song.peek().sequence, resting.at), now()];
  const timeOf = (time: number): number => start + (time - (clicks[0]?.time ?? time)) / (band.peek().speed ?? 1);
  for (const { time, isFirst } of clicks) blocks.midi(click(isFirst), timeOf(time));
  leaving.push(() => blocks.cancel(immediate()));
  return timeOf(resting.at);
}

export async function playSong(): Promise<void> {
  pause();
  const started = pauses;
  const blocks = band.peek().countIn ? (counter ??= newBlocks()) : undefined;
  await Promise.all([songRead(), blocks?.ready.catch(() => undefined)]);
  if (started !== pauses) return;
  const [{ sequence }, rack] = [song.peek(), bandDeck.ready()];
  const { looping, loop: [from, to] = [0, sequence.seconds] } = band.peek();
  if (looping && (resting.at < from || resting.at >= to)) resting.at = from;
  const ending = setInterval(() => !transport.loop && position() > sequence.seconds + 0.2 && pause(), 200);
  leaving = [
    () => clearInterval(ending),
    alongWithSong(rack, sequence),
    effect(() => backing.value && alongWithSong(rack, backing.value)),
    effect(followBand),
  ];
  resting.until = blocks ? countIn(blocks) : now();
  transport.start(resting.until, ticksAt(resting.at));
  isPlaying.value = true;
}

export function toggleSong(): void {
  if (isPlaying.value) pause();
  else void playSong();
}

export function seek(seconds: number): void {
  const isCounting = now() < resting.until;
  resting = { at: seconds, until: isCounting ? resting.until : now() };
  if (!isCounting) transport.ticks = Math.floor(seconds * TICKS_PER_SECOND);
  else if (isPlaying.peek()) void playSong();
}

/** Another song waits at its start. It is read once a view shows it, or it is played. */
export function followSong(): void {
  computed(() => `${song.value.id} ${song.value.file.length}`).subscribe(() =>
    untracked(() => {
      pause();
      resting.at = 0;
    }),
  );
  effect(() => void (!song.value.isRead && (view.value === "sequence" || view.value === "rack") && songRead()));
}
