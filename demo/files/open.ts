/** Files that come in by a drop or a picker. */
import { batch, signal } from "@preact/signals";
import { orchestrate, readBore, windFrom } from "windwire/core";
import { playSong } from "../sound/song.ts";
import { design } from "../state/bore.ts";
import { fitNotes } from "../state/fitting.ts";
import { change, tellOnceSaved, view } from "../state/lab.ts";
import { complain } from "../state/message.ts";
import { chosenId, instrumentOf } from "../state/models.ts";
import { addOwn } from "../state/own.ts";
import { bandIn, lastRead, readSong, songRead } from "../state/songs.ts";
import { retune } from "../state/tuning.ts";
import { toBase64 } from "../store/formats/base64.ts";
import { place } from "../store/merge.ts";
import { sourceOf } from "../store/portable.ts";
import { type FileKind, kindOf, LARGEST, USUAL_LARGEST, WHAT_OPENS } from "./kinds.ts";
import { openSaved } from "./saved.ts";

export const dropping = signal(false);

interface Opened {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const titleOf = ({ name }: Opened): string => name.replace(/\.\w+$/, "");

/** A new MIDI file for one instrument plays on the chosen sound. A song that has been here before has its band as it was left. */
async function openSong({ name, bytes }: Opened, isScore: boolean): Promise<string> {
  const [sequence, file] = [await readSong(bytes, isScore), toBase64(bytes)];
  const slots = orchestrate(sequence);
  if (!slots.length) throw new Error("it has no notes, so nothing has changed");
  const isSolo =
    !isScore && new Set(slots.map(({ programs, drums }) => `${programs} ${drums}`)).size === 1 && !slots[0].drums;
  const isInRack = view.value === "rack";
  let onChosen = isSolo && !isInRack && !instrumentOf(chosenId.value).kit;
  batch(() => {
    lastRead.value = { file, sequence };
    change(`opening ${name}`, (doc) => {
      const known = Object.keys(doc.songs);
      const id = place(doc.songs, { created: Date.now(), name, file });
      if (known.includes(id)) onChosen = !!doc.bands[id]?.onChosen;
      else if (onChosen) bandIn(doc, id).onChosen = true;
      Object.assign(doc.place, { song: id }, isInRack ? { rack: "band" } : !onChosen && { view: "sequence" });
    });
  });
  void playSong();
  return onChosen ? "playing on the sound that you chose." : "playing on a band of its own. Your rack is as it was.";
}

function openBore(files: readonly Opened[]): string {
  const { recipe } = windFrom(readBore(files.map(({ bytes }) => bytes)), { exciter: design.value.exciter });
  change(`opening ${files[0].name}`, (doc) => addOwn(doc, titleOf(files[0]), sourceOf(recipe as { kind: "bore" })));
  return "on the bench. Choose what blows it.";
}

function openCode(file: Opened): string {
  const text = new TextDecoder().decode(file.bytes).replaceAll("\r\n", "\n");
  if (!text.includes("windwire")) throw new Error(`it imports nothing from Windwire. The lab opens ${WHAT_OPENS}`);
  change(`opening ${file.name}`, (doc) => addOwn(doc, titleOf(file), { kind: "code", text }));
  return "in the editor. It runs when you press Run, so read it first if it is not yours.";
}

/** Each resolves with what there is to say. Several files are the parts of one bore, or notes of one instrument. */
const OPENERS: Readonly<Record<FileKind, (files: readonly Opened[]) => string | Promise<string>>> = {
  midi: ([file]) => openSong(file, false),
  score: ([file]) => openSong(file, true),
  recording: (files) =>
    fitNotes(titleOf(files[0]), files.length > 1 ? files : [{ ...files[0], name: "the recording" }]),
  scale: ([{ name, bytes }]) => (retune("scale", name, bytes), "retuned."),
  keymap: ([{ name, bytes }]) => (retune("keymap", name, bytes), "retuned."),
  json: ([file]) => songRead().then(() => openSaved(titleOf(file), file.bytes)),
  bore: openBore,
  code: ([file]) => openCode(file),
};
const TOGETHER: readonly FileKind[] = ["bore", "recording"];

async function open(kind: FileKind | undefined, files: readonly File[]): Promise<string> {
  if (!kind) throw new Error(`the lab does not know this kind of file. It opens ${WHAT_OPENS}`);
  const largest = LARGEST[kind] ?? USUAL_LARGEST;
  if (files.some(({ size }) => size > largest * 2 ** 20)) throw new Error(`it is over the limit of ${largest} MB`);
  const read = async (file: File): Promise<Opened> => ({
    name: file.name,
    bytes: new Uint8Array(await file.arrayBuffer()),
  });
  return OPENERS[kind](await Promise.all(files.map(read)));
}

/** A file that cannot be opened changes nothing, and stops those after it. */
export async function openFiles(files: readonly File[]): Promise<void> {
  const kinds = await Promise.all(files.map((file) => kindOf(file).catch(() => undefined)));
  const groups = [
    ...files.flatMap((file, i) => (TOGETHER.some((kind) => kind === kinds[i]) ? [] : [[kinds[i], [file]] as const])),
    ...TOGETHER.map((kind) => [kind, files.filter((_, i) => kinds[i] === kind)] as const),
  ];
  for (const [kind, group] of groups.filter(([, { length }]) => length)) {
    const names = group.map(({ name }) => name).join(", ");
    try {
      await tellOnceSaved(`${names}: ${await open(kind, group)}`);
    } catch (error) {
      return complain(error, names);
    }
  }
}

/** Files wait until the lab is `ready`. */
export function listenForDrops(ready: Promise<unknown>): void {
  for (const phase of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(phase, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      dropping.value = phase === "dragover";
      const files = phase === "drop" ? Array.from(event.dataTransfer.files) : [];
      void ready.then(() => openFiles(files));
    });
  }
}
