/** The measured bore that is on the bench, and the instrument that follows it. */
import { batch, effect, signal, untracked } from "@preact/signals";
import {
  type BoreGeometry,
  type BoreNote,
  boreNotes,
  type BoreOptions,
  type Instrument,
  readBore,
  windFrom,
} from "windwire";
import chalumeau from "../bores/chalumeau.ow?raw";
import cone from "../bores/cone.ow?raw";
import horn from "../bores/valved-horn.ow?raw";
import whistle from "../bores/whistle.ow?raw";
import { boreBench, view } from "./lab.ts";
import { complain } from "./message.ts";
import { copyName, follow, placed } from "./own.ts";

export interface Design {
  readonly name: string;
  readonly bore: BoreGeometry;
  readonly exciter: NonNullable<BoreOptions["exciter"]>;
}

export const EXAMPLES: readonly Design[] = [
  { name: "Chalumeau", bore: readBore(chalumeau), exciter: "reed" },
  { name: "Cone", bore: readBore(cone), exciter: "reed" },
  { name: "Whistle", bore: readBore(whistle), exciter: "jet" },
  { name: "Valved horn", bore: readBore(horn), exciter: "lips" },
];
/** Milliseconds for which a drag is left alone before its instrument is made again. */
const PATIENCE = 140;

export const design = signal(EXAMPLES[0]);
/** Of the design that was last made into an instrument. */
export const notes = signal<readonly BoreNote[]>([]);
let built: Design | undefined;

function build(): void {
  const wanted = design.value;
  if (wanted === built) return;
  built = wanted;
  const { name, bore, exciter } = wanted;
  try {
    const [wind, found] = [windFrom(bore, { exciter, name }), boreNotes(bore, { exciter })];
    batch(() => {
      follow("bore", wind, EXAMPLES.includes(wanted));
      notes.value = found;
    });
  } catch (error) {
    complain(error, name);
  }
}

/** A changed example becomes the player's own. */
export function redesign(changes: Partial<Design>): void {
  const { name } = design.value;
  design.value = { ...design.value, ...changes, name: EXAMPLES.includes(design.value) ? copyName("bore", name) : name };
}

/** With a name that takes no other bore's place. If it cannot be played, that is thrown. */
export function newcomer({ name, bore, exciter }: Design): Design {
  return { name: placed(windFrom(bore, { exciter, name })).name, bore, exciter };
}

export function designOf({ name, recipe }: Instrument): Design {
  const { geometry, exciter } = recipe as Instrument["recipe"] & { geometry: string[]; exciter: Design["exciter"] };
  return { name, exciter, bore: readBore(geometry.join("\n")) };
}

export function openDesign(next: Design): void {
  batch(() => {
    [design.value, boreBench.value, view.value] = [next, "measured", "bore"];
    build();
  });
}

export function followDesign(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  effect(() => {
    if (view.value !== "bore" || boreBench.value !== "measured" || design.value === built) return;
    if (!built) return untracked(build);
    timer ??= setTimeout(() => {
      timer = undefined;
      build();
    }, PATIENCE);
  });
}
