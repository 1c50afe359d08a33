/** The instruments, under the headings by which they are listed. */
import { computed } from "@preact/signals";
import { CATALOGUE } from "../music/catalogue.ts";
import { examples, type Listed, yours } from "./own.ts";

export interface Entry {
  readonly id: string;
  readonly name: string;
}

const TITLES: Readonly<Record<string, string>> = {
  plucked: "Plucked",
  struck: "Struck",
  bars: "Bars and bells",
  bells: "Bars and bells",
  drums: "Drums",
  bowed: "Bowed",
  reed: "Woodwind",
  flute: "Woodwind",
  organ: "Organs",
  "free reed": "Organs",
  brass: "Brass",
  voice: "Voice",
  bench: "Bare",
};

const BUILT_IN = [...new Set(Object.values(TITLES))].map((title) => ({
  title,
  members: Object.values(CATALOGUE).filter(({ family }) => TITLES[family] === title),
}));

/** Code that makes an effect is played through, and cannot be played. */
const isPlayed = ({ source }: Listed): boolean => source.kind !== "code" || !source.text.includes("defineEffect");

/** Some examples have the names of built-in instruments. */
const withKind = ({ id, name, source }: Listed): Entry => ({ id, name: `${name} ${source.kind}` });

/** What was made here comes first. */
export const families = computed((): { title: string; members: readonly Entry[] }[] =>
  [
    { title: "Yours", members: yours().filter(isPlayed) },
    ...BUILT_IN,
    { title: "Patches and bores", members: [...examples("patch"), ...examples("bore")].map(withKind) },
  ].filter(({ members }) => members.length),
);
