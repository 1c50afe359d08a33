/** Opens the JSON that the lab and the library save: a library, a patch, a preset or a rack. Each returns what there is to say. */
import { instrumentFrom, type Patch } from "windwire";
import { loadPreset, loadRack, savePreset, saveRack } from "windwire/core";
import { change, place, store, view } from "../state/lab.ts";
import { nameOf } from "../state/models.ts";
import { addOwn } from "../state/own.ts";
import { BUILT_IN, setTo } from "../state/presets.ts";
import { addSlot, byChannel } from "../state/racks.ts";
import { bandIn, channels, song } from "../state/songs.ts";
import type { Doc } from "../store/document.ts";
import { patchSource } from "../store/examples.ts";
import { BACKUP_FORMAT, readBackup } from "../store/formats/backup.ts";
import { merge, place as placeItem } from "../store/merge.ts";
import { inOrder, presetIn, rackIn } from "../store/portable.ts";
import { DRAFT, type Player } from "../store/shapes.ts";
import { WHAT_OPENS } from "./kinds.ts";

function openLibrary(json: unknown): string {
  const portion = readBackup(json);
  const before = store.doc.peek();
  change("opening the library", (doc) => merge(doc, portion));
  const added = (["instruments", "presets", "songs", "takes"] as const).flatMap((name) => {
    const count = Object.keys(store.doc.peek()[name]).length - Object.keys(before[name]).length;
    return count ? [`${count} ${count > 1 ? name : name.slice(0, -1)}`] : [];
  });
  const news = added.length ? `${new Intl.ListFormat("en-GB").format(added)} added` : "nothing in it is new";
  return `${news}, and the sounds, the rack and the steps are set as it has them. Undo takes it all back.`;
}

/** One that is named only for its instrument, or for a preset that comes with the lab, joins no list. */
function openPreset(bytes: Uint8Array): string {
  const loaded = loadPreset(bytes);
  const [text, isForRack] = [savePreset(loaded), view.value === "rack"];
  const isNamed = loaded.name !== loaded.instrument.name && !BUILT_IN.some(({ name }) => name === loaded.name);
  let owner = "";
  change(`opening ${loaded.name}`, (doc) => {
    const preset = presetIn(doc, text);
    const { created: _, name: __, ...player } = preset;
    const key = isNamed ? placeItem(doc.presets, preset) : preset.instrument;
    owner = preset.instrument;
    if (isForRack) addSlot(doc, player);
    else setTo(doc, { ...preset, key });
    const isOnItsBench = view.peek() === "build" && doc.instruments[owner]?.source.kind === "patch";
    Object.assign(
      doc.place,
      isForRack ? { rack: "split" } : isOnItsBench ? { patch: owner } : { view: "play", chosen: owner },
    );
  });
  const joined = isNamed ? ` ${loaded.name} is among your presets.` : "";
  return `${isForRack ? "added to your rack" : `loaded for ${nameOf(owner)}`}.${joined}`;
}

/** A band has a player for each of the song's parts, and for nothing else. */
function isBandOfSong(players: readonly Player[]): boolean {
  const taken = new Set(players.flatMap(({ channels: own }) => own ?? [0]));
  return taken.size === channels.value.length && channels.value.every((channel) => taken.has(channel));
}

function seatBand(doc: Doc, { players, mix }: ReturnType<typeof rackIn>): void {
  const parts = [...byChannel(players, channels.value)].map(([channel, own]) => [
    channel,
    { players: own, mute: own[0].mute },
  ]);
  Object.assign(bandIn(doc), { parts: Object.fromEntries(parts), mix, onChosen: undefined });
}

function openRack(bytes: Uint8Array): string {
  const text = saveRack(loadRack(bytes));
  let said = "";
  change("opening the rack", (doc) => {
    const rack = rackIn(doc, text);
    const isBand = isBandOfSong(rack.players);
    if (isBand) seatBand(doc, rack);
    else [doc.slots, doc.desk.mix] = [inOrder(rack.players, "opened"), rack.mix];
    doc.desk.tuning = rack.tuning ?? doc.desk.tuning;
    Object.assign(doc.place, {
      rack: isBand ? "band" : "split",
      view: isBand && place.view.peek() === "sequence" ? "sequence" : "rack",
    });
    said = `loaded as ${isBand ? `the band of ${song.value.name}` : "your rack"}${rack.tuning ? ", with its tuning" : ""}`;
  });
  return `${said}. Undo brings the last one back.`;
}

/** What is not JSON in UTF-8 is left to the library, which reads other encodings and says what is wrong. */
function jsonIn(bytes: Uint8Array): Record<string, unknown> | undefined {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return Object(JSON.parse(new TextDecoder(encoding).decode(bytes)));
  } catch {
    return undefined;
  }
}

function isPlayable(patch: Patch): boolean {
  try {
    return !!instrumentFrom(patch);
  } catch {
    return false;
  }
}

export function openSaved(title: string, bytes: Uint8Array): string {
  const json = jsonIn(bytes);
  if (json?.format === BACKUP_FORMAT) return openLibrary(json);
  if (json?.format === "windwire-rack") return openRack(bytes);
  if (json && !["format", "instrument", "nodes", "guides"].some((field) => field in json))
    throw new Error(`the lab does not know this JSON. It opens ${WHAT_OPENS}`);
  const draft = json && !json.format ? DRAFT.safeParse(json).data : undefined;
  const isUnfinished = draft && !isPlayable(draft);
  if (!draft || (!isUnfinished && view.value !== "build")) return openPreset(bytes);
  change(`opening ${title}`, (doc) => addOwn(doc, draft.name || title, patchSource(draft)));
  return "on the bench.";
}
