/** Files that come in by a drop or a picker, and those that go out. */
import { signal } from "@preact/signals";
import { createTuning, type Keymap, loadRack, readKeymap, readMidi, readScale, type Scale } from "windwire";
import { loadSong, loadSongRack } from "../sound/song.ts";
import { applyPreset, tuning, view } from "./lab.ts";
import { complain, tell } from "./message.ts";

/** In bytes: the library's limit for a MIDI file, which is the largest kind. */
const LARGEST = 8 * 2 ** 20;

export const dropping = signal(false);
let scala: { scale?: Scale; keymap?: Keymap; name?: string } = {};

function retune(changes: typeof scala): string {
  const { scale, keymap, name } = { ...(tuning.value ? scala : {}), ...changes };
  tuning.value = { ...createTuning({ scale, keymap }), name };
  scala = { scale, keymap, name };
  return "retuned.";
}

function openSaved(bytes: ArrayBuffer): string {
  const rack = loadRack(bytes);
  const [slot, ...others] = rack.slots ?? [];
  if (slot && !others.length && !slot.channels && !slot.effects?.length && !rack.effects?.length && !rack.tuning) {
    applyPreset({ instrument: slot.instrument, params: slot.params ?? {} });
    return `loaded for ${slot.instrument.name}.`;
  }
  loadSongRack(rack);
  view.value = "sequence";
  return "loaded as the song's rack.";
}

async function open(file: File): Promise<string> {
  if (file.size > LARGEST) throw new Error(`it is over the limit of ${LARGEST / 2 ** 20} MB`);
  const [bytes, { name }] = [await file.arrayBuffer(), file];
  if (/\.scl$/i.test(name)) {
    const scale = readScale(bytes);
    return retune({ scale, name: scale.description || name });
  }
  if (/\.kbm$/i.test(name)) return retune({ keymap: readKeymap(bytes), ...(!tuning.value && { name }) });
  if (/\.json$/i.test(name)) return openSaved(bytes);
  loadSong(name, readMidi(bytes));
  view.value = "sequence";
  return "playing.";
}

/** A file that cannot be opened changes nothing, and stops those after it. */
export async function openFiles(files: Iterable<File>): Promise<void> {
  for (const file of files) {
    try {
      tell(`${file.name}: ${await open(file)}`);
    } catch (error) {
      return complain(error, file.name);
    }
  }
}

export function listenForDrops(): void {
  for (const phase of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(phase, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      dropping.value = phase === "dragover";
      if (phase === "drop") void openFiles(Array.from(event.dataTransfer.files));
    });
  }
}

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
