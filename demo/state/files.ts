/** Files that come in by a drop or a picker, and those that go out. */
import { signal } from "@preact/signals";
import {
  createTuning,
  type Keymap,
  loadPreset,
  loadRack,
  type Preset,
  readBore,
  readKeymap,
  readMidi,
  readScale,
  type Scale,
} from "windwire";
import { rackShown, split } from "../sound/racks.ts";
import { loadSong } from "../sound/song.ts";
import { design, newcomer, openDesign } from "./bore.ts";
import { fitNotes } from "./fitting.ts";
import { tuning, view } from "./lab.ts";
import { complain, tell } from "./message.ts";
import { placed, playSound } from "./own.ts";
import { patch, patchOf } from "./patch.ts";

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

function presetIn(bytes: ArrayBuffer): Preset | undefined {
  try {
    return loadPreset(bytes);
  } catch {
    return undefined;
  }
}

function openSaved(bytes: ArrayBuffer): string {
  const preset = presetIn(bytes);
  if (!preset) {
    split.load(loadRack(bytes));
    [rackShown.value, view.value] = ["split", "rack"];
    return "loaded as your rack. Undo brings the last one back.";
  }
  if (preset.instrument.recipe?.kind === "patch" && view.value === "build") {
    patch.value = patchOf(placed(preset.instrument));
    return "on the bench.";
  }
  if (view.value === "rack") {
    const { instrument, params, effects } = preset;
    split.change({ slots: [...(split.settings.value.slots ?? []), { instrument, params, effects }] });
    rackShown.value = "split";
    return "added to your rack.";
  }
  playSound({ effects: [], ...preset });
  return `loaded for ${preset.instrument.name}.`;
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
    openDesign(newcomer({ name: title, bore: readBore(all), exciter: design.value.exciter }));
    return "on the bench. Choose what blows it.";
  }
  if (/\.scl$/i.test(name)) {
    const scale = readScale(bytes);
    return retune({ scale, name: scale.description || name });
  }
  if (/\.kbm$/i.test(name)) return retune({ keymap: readKeymap(bytes), ...(!tuning.value && { name }) });
  if (/\.json$/i.test(name)) return openSaved(bytes);
  const isOnChosen = loadSong(name, readMidi(bytes));
  if (isOnChosen) return "playing on the sound that you chose.";
  if (view.value !== "rack") view.value = "sequence";
  else rackShown.value = "band";
  return "playing on a band of its own. Your rack is as it was.";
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

/** If the browser refuses the clipboard, the text is saved as a file. */
export async function copy(what: string, text: string, fileName: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    tell(`${what} is on the clipboard.`);
  } catch {
    download(fileName, text);
    complain(`The browser refused the clipboard, so it was saved as ${fileName}.`);
  }
}
