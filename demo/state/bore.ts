/** The measured bore that is on the bench, and the instrument that follows it. */
import { batch, effect, signal, untracked } from "@preact/signals";
import { type BoreGeometry, type BoreNote, boreNotes, type BoreOptions, readBore, windFrom } from "windwire";
import chalumeau from "../bores/chalumeau.ow?raw";
import cone from "../bores/cone.ow?raw";
import horn from "../bores/valved-horn.ow?raw";
import whistle from "../bores/whistle.ow?raw";
import { adopt, boreBench, view } from "./lab.ts";
import { complain } from "./message.ts";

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
      adopt(wind);
      notes.value = found;
    });
  } catch (error) {
    complain(error, name);
  }
}

/** Opens a design at once. If it cannot be played, that is thrown and nothing changes. */
export function openDesign(next: Design): void {
  windFrom(next.bore, { exciter: next.exciter });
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
