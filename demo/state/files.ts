/** Files that come in by a drop or a picker, and those that go out. */
import { signal } from "@preact/signals";
import { createTuning, type Keymap, loadRack, readBore, readKeymap, readMidi, readScale, type Scale } from "windwire";
import { loadBand } from "../sound/band.ts";
import { loadSong } from "../sound/song.ts";
import { design, openDesign } from "./bore.ts";
import { fitNotes } from "./fitting.ts";
import { applyPreset, tuning, view } from "./lab.ts";
import { complain, tell } from "./message.ts";

/** In bytes: the library's limits for a MIDI file and for a recording. */
const LARGEST = 8 * 2 ** 20;
const LARGEST_RECORDING = 100 * 2 ** 20;
const BORE = /\.(ow|txt|csv|tsv)$/i;
const RECORDING = /\.(wav|flac|aiff?|aifc|mp3|ogg|oga|opus)$/i;
export const ACCEPTED = ".mid,.midi,.kar,.rmi,.scl,.kbm,.json,.ow,.txt,.csv,.tsv,.wav,.flac,.aif,.aiff,.mp3,.ogg,.opus";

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
  if (
    view.value !== "rack" &&
    slot &&
    !others.length &&
    !slot.channels &&
    !slot.effects?.length &&
    !rack.effects?.length &&
    !rack.tuning
  ) {
    applyPreset({ instrument: slot.instrument, params: slot.params ?? {} });
    return `loaded for ${slot.instrument.name}.`;
  }
  loadBand(rack);
  view.value = "rack";
  return "loaded as the rack.";
}

function bytesOf(file: File): Promise<ArrayBuffer> {
  const largest = RECORDING.test(file.name) ? LARGEST_RECORDING : LARGEST;
  if (file.size > largest) throw new Error(`it is over the limit of ${largest / 2 ** 20} MB`);
  return file.arrayBuffer();
}

/** Several files are the parts of one bore, or notes of one instrument. */
async function open(files: readonly File[]): Promise<string> {
  const all = await Promise.all(files.map(bytesOf));
  const [[bytes], [{ name }]] = [all, files];
  const title = name.replace(/\.\w+$/, "");
  if (RECORDING.test(name))
    return fitNotes(
      title,
      files.map((file, i) => ({ name: files.length > 1 ? file.name : "the recording", bytes: all[i] })),
    );
  if (BORE.test(name)) {
    openDesign({ name: title, bore: readBore(all), exciter: design.value.exciter });
    return "on the bench. Choose what blows it.";
  }
  if (/\.scl$/i.test(name)) {
    const scale = readScale(bytes);
    return retune({ scale, name: scale.description || name });
  }
  if (/\.kbm$/i.test(name)) return retune({ keymap: readKeymap(bytes), ...(!tuning.value && { name }) });
  if (/\.json$/i.test(name)) return openSaved(bytes);
  loadSong(name, readMidi(bytes));
  if (view.value !== "rack") view.value = "sequence";
  return "playing.";
}

/** A file that cannot be opened changes nothing, and stops those after it. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const together = [BORE, RECORDING]
    .map((kind) => files.filter(({ name }) => kind.test(name)))
    .filter(({ length }) => length);
  for (const group of [...files.filter((file) => !together.flat().includes(file)).map((file) => [file]), ...together]) {
    const names = group.map(({ name }) => name).join(", ");
    try {
      tell(`${names}: ${await open(group)}`);
    } catch (error) {
      return complain(error, names);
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
