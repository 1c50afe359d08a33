/** The songs that have been opened, and the one that is on the stand. */
import { computed } from "@preact/signals";
import { notesOf, readMidi, type Sequence } from "windwire/core";
import { PIECE } from "../music/piece.ts";
import { type Band, type Doc, EXAMPLE_SONG, listed } from "../store/document.ts";
import { fromBase64 } from "../store/formats/base64.ts";
import { change, lab, place, tellOnceSaved } from "./lab.ts";
import { complain } from "./message.ts";

export interface Song {
  readonly id: string;
  readonly name: string;
  readonly sequence: Sequence;
}

const EXAMPLE: Song = { id: EXAMPLE_SONG, name: "Windwire waltz", sequence: PIECE };

export const songs = computed(() => [EXAMPLE, ...listed(lab.songs.value).map(([id, { name }]) => ({ id, name }))]);

const stored = computed(() =>
  Object.hasOwn(lab.songs.value, place.song.value) ? lab.songs.value[place.song.value] : undefined,
);

export const song = computed((): Song => {
  const own = stored.value;
  try {
    return own ? { id: place.song.value, name: own.name, sequence: readMidi(fromBase64(own.file)) } : EXAMPLE;
  } catch (error) {
    queueMicrotask(() => complain(error, own?.name));
    return EXAMPLE;
  }
});

/** A song's parts are the channels that have notes. */
export function channelsOf(sequence: Sequence): number[] {
  return [...new Set(notesOf(sequence).map(({ channel }) => channel))].toSorted((a, b) => a - b);
}

export const channels = computed(() => channelsOf(song.value.sequence));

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
