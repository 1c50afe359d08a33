/** One search for instruments, presets, General MIDI's names and everyday words. */
import { CATALOGUE } from "../music/catalogue.ts";
import { type Entry, families } from "./families.ts";
import { nameOf, ownOf } from "./models.ts";
import { BUILT_IN, generalMidi, type Named, saved } from "./presets.ts";

/** What people call them, by the key of a preset, an instrument's id or a family. */
const WORDS: Readonly<Record<string, string>> = {
  piano: "pianoforte keys keyboard acoustic upright steinway",
  "electric-piano": "rhodes wurlitzer wurli tines ep keys keyboard",
  clavinet: "clav funk keys keyboard",
  harpsichord: "cembalo baroque keys keyboard",
  organ: "church pipes keys keyboard",
  accordion: "squeezebox concertina",
  harmonica: "blues mouth organ harp",
  "guitar-steel": "acoustic folk western",
  "guitar-nylon": "spanish flamenco acoustic",
  "guitar-electric": "strat rock amp",
  contrabass: "upright acoustic double string contrabasso",
  violin: "fiddle violino geige",
  viola: "bratsche alto",
  cello: "violoncello violoncelle",
  bassoon: "fagotto",
  oboe: "hautbois",
  timpani: "kettledrums",
  trombone: "posaune sackbut",
  horn: "french",
  "cor-anglais": "english horn",
  voice: "choir singer vocal aah",
  kit: "drums beat snare kick cymbal hi-hat percussion",
  kalimba: "thumb piano mbira",
  vibraphone: "vibes",
  "tubular-bells": "chimes",
  bowl: "tibetan meditation",
  "steel-pan": "drums caribbean",
  bowed: "strings orchestra",
  brass: "horns orchestra",
  reed: "woodwind winds",
  flute: "woodwind winds",
  bars: "mallets percussion",
  drums: "percussion",
  "preset:honky-tonk": "saloon ragtime tack",
  "preset:violin-section": "ensemble",
  "preset:crunch": "overdrive blues",
  "preset:lead-guitar": "distortion metal",
  "program:16": "hammond b3",
  "program:18": "hammond",
};

export interface Found {
  readonly instruments: readonly Entry[];
  readonly presets: readonly Named[];
  readonly programs: readonly Named[];
}

function wordsIn(text: string): string[] {
  return (
    text
      .normalize("NFD")
      .replaceAll(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

/** Every word that is typed has to begin a word of the sound's. Those that have it in their own name come first. */
export function search(text: string): Found {
  const typed = wordsIn(text);
  const fits = (words: string): boolean => {
    const own = wordsIn(words);
    return typed.every((start) => own.some((word) => word.startsWith(start) || `${word}s` === start));
  };
  const about = (id: string): string => {
    const { family = ownOf(id)?.source.kind ?? "" } = CATALOGUE[id] ?? {};
    const known = CATALOGUE[id] ? `${id} ${WORDS[id] ?? ""}` : "";
    return `${nameOf(id)} ${known} ${family === "bench" ? "" : family} ${WORDS[family] ?? ""}`;
  };
  const among = <Item extends { name: string }>(items: readonly Item[], more: (item: Item) => string): Item[] => [
    ...new Set([
      ...items.filter(({ name }) => fits(name)),
      ...items.filter((item) => fits(`${item.name} ${more(item)}`)),
    ]),
  ];
  const instruments = among(
    families.value.flatMap(({ members }) => members),
    ({ id }) => about(id),
  );
  // "Strings" means the bowed ones before it means a guitar's.
  const meant = ({ id }: Entry): number =>
    Number(wordsIn(WORDS[CATALOGUE[id]?.family] ?? "").includes(typed.join(" ")));
  return {
    instruments: instruments.toSorted((a, b) => meant(b) - meant(a)),
    presets: among([...saved.value, ...BUILT_IN], ({ key, instrument }) => `${WORDS[key] ?? ""} ${about(instrument)}`),
    programs: among(generalMidi.value, ({ key }) => WORDS[key] ?? ""),
  };
}
