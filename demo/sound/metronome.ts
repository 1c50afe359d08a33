/** A wood block on each beat, on a clock of its own, or while the song plays, on the song's beats. */
import { effect, signal } from "@preact/signals";
import { Clock, immediate, now } from "tone";
import { hasPickup } from "../music/bars.ts";
import { BEATS } from "../music/keys.ts";
import { desk } from "../state/lab.ts";
import { song } from "../state/songs.ts";
import { click, newBlocks } from "./clicks.ts";
import { alongWithSong, isPlaying } from "./song.ts";

export const ticking = signal(false);
/** While it runs: its tempo, and the time on the audio clock at which the present bar began. */
export const beat = signal<{ readonly tempo: number; barStart(): number } | undefined>(undefined);

type Blocks = ReturnType<typeof newBlocks>;

function tickFreely(blocks: Blocks): () => void {
  const start = now();
  const clock = new Clock((time, count = 0) => {
    blocks.midi(click(count % BEATS === 0), time);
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
    beat.value = undefined;
  };
}

function tickWithSong(blocks: Blocks): () => void {
  const { bars = [], seconds } = song.peek().sequence;
  const isPickup = hasPickup(bars);
  const messages = bars.flatMap(({ beats }, place) =>
    beats.map((time, i) => ({ time, bytes: click(!i && (place > 0 || !isPickup)), port: 0 })),
  );
  return alongWithSong(blocks, { messages: messages.filter(({ time }) => time < seconds), seconds });
}

effect(() => {
  if (!ticking.value) return undefined;
  const blocks = newBlocks();
  const stop = effect(() => (isPlaying.value ? tickWithSong(blocks) : tickFreely(blocks)));
  return () => {
    stop();
    blocks.dispose();
  };
});
