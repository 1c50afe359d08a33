/** The steps: tracks, each with a sound and a pattern of its own. */
import { computed } from "@preact/signals";
import { homeKey } from "../music/keys.ts";
import { cellsOf, SCALES } from "../music/pattern.ts";
import { listed, newId, type Track } from "../store/document.ts";
import { usualChain } from "../store/portable.ts";
import type { Player } from "../store/shapes.ts";
import { change, lab, place } from "./lab.ts";
import { instrumentOf, nameOf } from "./models.ts";
import { givenTo, type Strip } from "./racks.ts";

export const MOST_TRACKS = 12;
/** From the bottom up: the kick, the snare, the clap, both hi-hats, a tom, the crash and the ride. */
const USUAL_PADS = [36, 38, 39, 42, 45, 46, 49, 51];
/** In semitones: how far the rows of a scale reach. */
const ROWS = { usual: 16, chromatic: 12 };
const DRUM_CHANNEL = 9;

export const tracks = computed(() => listed(lab.tracks.value).slice(0, MOST_TRACKS));
/** The one whose steps are shown. */
export const shownTrack = computed(() => tracks.value.find(([id]) => id === place.track.value) ?? tracks.value.at(0));

/** From 0. A MIDI file would play the tenth as drums. */
export const channelOf = (index: number): number => index + Number(index >= DRUM_CHANNEL);

/** The keys of its rows, rising. A key that has a note always has a row. */
export function rowsOf(track: Track): number[] {
  const { lowest, scale = "pentatonic", pads = USUAL_PADS } = track;
  const reach = scale === "all twelve" ? ROWS.chromatic : ROWS.usual;
  const degrees = [0, 12]
    .flatMap((octave) => SCALES[scale].map((above) => octave + above))
    .filter((above) => above <= reach);
  const usual = instrumentOf(track.instrument).kit ? pads : degrees.map((above) => lowest + above);
  return [...new Set([...usual, ...cellsOf(track).map(({ key }) => key)])]
    .filter((key) => key < 128)
    .toSorted((a, b) => a - b);
}

export function changeTrack(id: string, what: string, changes: Partial<Track>): void {
  change(what, (doc) => Object.assign(doc.tracks[id], changes));
}

/** Without a note, the cell is emptied. */
export function setStep(id: string, step: number, key: number, note: Track["notes"][string] | undefined): void {
  change(`step ${step + 1}`, ({ tracks: { [id]: track } }) => {
    if (note) track.notes[`${step} ${key}`] = note;
    else delete track.notes[`${step} ${key}`];
  });
}

/** Its rows and its notes, moved to start on another key, as far as the keys go. */
export function movedTo(track: Track, wanted: number): Pick<Track, "lowest" | "notes"> {
  const keys = [track.lowest, ...cellsOf(track).map(({ key }) => key)];
  const shift = Math.min(127 - Math.max(...keys), Math.max(-Math.min(...keys), wanted - track.lowest));
  const notes = cellsOf(track).map(({ step, key, ...note }) => [`${step} ${key + shift}`, note]);
  return { lowest: track.lowest + shift, notes: Object.fromEntries(notes) };
}

export function addTrack(instrument: string): void {
  const order = Math.max(-1, ...tracks.value.map(([, track]) => track.order)) + 1;
  const { length, scale, lowest = 0 } = shownTrack.value?.[1] ?? {};
  const track = {
    instrument,
    effects: usualChain(instrument),
    order,
    length,
    scale,
    lowest: homeKey(instrumentOf(instrument)) + (lowest % 12),
    notes: {},
  };
  change("adding a track", (doc) => (doc.tracks[(doc.place.track = newId())] = track));
}

export function removeTrack({ key, which }: Strip): void {
  change(`removing ${which}`, (doc) => delete doc.tracks[key]);
}

/** Notes move by octaves into the instrument's range. A beat makes no tune, so between drums and notes a track that has any stays, and a new one is added. */
function giveTrackTo(id: string, track: Track, instrument: string, which: string): void {
  const [before, after] = [track.instrument, instrument].map(instrumentOf);
  const isOtherKind = !before.kit !== !after.kit && cellsOf(track).length > 0;
  if (isOtherKind && tracks.value.length < MOST_TRACKS) return addTrack(instrument);
  const moved = movedTo(track, before.kit && after.kit ? track.lowest : homeKey(after) + (track.lowest % 12));
  change(
    `the instrument of ${which}`,
    (doc) => (doc.tracks[id] = { ...(givenTo(track, instrument) as Track), ...moved }),
  );
}

export const trackStrips = computed(() => {
  const hasSolo = tracks.value.some(([, { solo }]) => solo);
  return tracks.value.map(([key, track], index): Strip => {
    const which = `track ${index + 1}`;
    return {
      key,
      name: nameOf(track.instrument),
      which,
      colour: index,
      players: [track],
      levels: track,
      isSilent: hasSolo ? !track.solo : !!track.mute,
      setLevels: (what, changes) => changeTrack(key, `${what} of ${which}`, changes),
      setPlayers: (what, [player]) => changeTrack(key, `${what} of ${which}`, player),
      giveTo: (instrument) => giveTrackTo(key, track, instrument, which),
    };
  });
});

/** The tracks as a rack's slots, on the channels of a port. */
export function trackPlayers(port: number): Player[] {
  return trackStrips.value.map(({ players: [player], isSilent }, index) => ({
    ...player,
    mute: isSilent,
    channels: [16 * port + channelOf(index) + 1],
  }));
}
