/** The songs that have been opened, and the one that is on the stand. */
import { computed, signal } from "@preact/signals";
import { notesOf, readMidi, type Sequence } from "windwire/core";
import { onWorker } from "../background/jobs.ts";
import { SERENADE } from "../music/serenade.ts";
import { musicXmlOf } from "../music/shorthand.ts";
import { type Band, type Doc, EXAMPLE_SONG, listed } from "../store/document.ts";
import { fromBase64, toBase64 } from "../store/formats/base64.ts";
import { change, lab, place, tellOnceSaved } from "./lab.ts";
import { complain } from "./message.ts";

export interface Song {
  readonly id: string;
  readonly name: string;
  /** In base 64. */
  readonly file: string;
  /** It is empty while the file is being read. */
  readonly sequence: Sequence;
  readonly isRead: boolean;
}

const EXAMPLE = { name: SERENADE.title, file: toBase64(new TextEncoder().encode(musicXmlOf(SERENADE))) };
const SILENCE: Sequence = { messages: [], seconds: 0 };

export const songs = computed(() =>
  [[EXAMPLE_SONG, EXAMPLE] as const, ...listed(lab.songs.value)].map(([id, { name }]) => ({ id, name })),
);

const chosen = computed(() => (Object.hasOwn(lab.songs.value, place.song.value) ? place.song.value : EXAMPLE_SONG));
const stored = computed(() => lab.songs.value[chosen.value] ?? EXAMPLE);

const isMidi = (bytes: Uint8Array): boolean => /^(MThd|RIFF)/.test(String.fromCharCode(...bytes.subarray(0, 4)));

/** A score is read on a worker, so that a long one does not hold up the page. */
export async function readSong(bytes: Uint8Array, isScore = !isMidi(bytes)): Promise<Sequence> {
  return isScore ? onWorker((jobs) => jobs.score(bytes)) : readMidi(bytes);
}

/** The file that was read last. Whoever opens one has read it already, and says so here. */
export const lastRead = signal<{ readonly file: string; readonly sequence: Sequence } | undefined>(undefined);

export const song = computed((): Song => {
  const [{ name, file }, read] = [stored.value, lastRead.value];
  const isRead = read?.file === file;
  return { id: chosen.value, name, file, sequence: isRead ? read.sequence : SILENCE, isRead };
});

let reading: { readonly file: string; readonly done: Promise<unknown> } | undefined;

/** Resolves once the song that is on the stand has been read. One that cannot be is silent. */
export async function songRead(): Promise<void> {
  const { name, file, isRead } = song.peek();
  if (isRead) return;
  if (reading?.file !== file) {
    const read = Promise.resolve().then(() => readSong(fromBase64(file)));
    const done = read
      .catch((error) => (complain(error, name), SILENCE))
      .then((sequence) => {
        if (reading?.file === file) reading = undefined;
        if (song.peek().file === file) lastRead.value = { file, sequence };
      });
    reading = { file, done };
  }
  await reading.done;
}

export const notes = computed(() => notesOf(song.value.sequence));
/** A song's parts are the channels that have notes. */
export const channels = computed(() =>
  [...new Set(notes.value.map(({ channel }) => channel))].toSorted((a, b) => a - b),
);

const UNTOUCHED: Band = {};
export const band = computed(() => lab.bands.value[song.value.id] ?? UNTOUCHED);

export function bandIn(doc: Doc, id = song.peek().id): Band {
  doc.bands[id] ??= {};
  return doc.bands[id];
}

export function changeBand(what: string, changes: Band): void {
  change(what, (doc) => Object.assign(bandIn(doc), changes));
}

export function removeSong({ id, name }: Song): void {
  change(`removing ${name}`, (doc) => {
    for (const items of [doc.songs, doc.bands]) delete items[id];
    doc.place.song = EXAMPLE_SONG;
  });
  void tellOnceSaved(`${name} is removed. Undo brings it back.`);
}
