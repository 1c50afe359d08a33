/** The instruments of the Build and Bore views follow what is drawn there. */
import { batch, effect, signal, untracked } from "@preact/signals";
import { type BoreNote, boreNotes, type Instrument, type Patch } from "windwire";
import { unpackModel } from "windwire/model";
import { latestOnly } from "../background/jobs.ts";
import { geometryOf, surroundingsOf } from "../state/bore.ts";
import { complain, errorText } from "../state/message.ts";
import { adopt, bench, madeFrom, playable } from "../state/models.ts";
import { benched } from "../state/own.ts";
import type { Source } from "../store/shapes.ts";
import { sampleRate } from "./output.ts";

/** Milliseconds for which a drag of the bore is left alone before its instrument is made again. */
const PATIENCE = 140;

/** The drawing that was tried last, and why it cannot be played, if so. `built` changes when the worker has another patch. */
export const tried = signal<
  { readonly source: Source; readonly built?: string; readonly refusal?: string } | undefined
>(undefined);
/** Of the bore that was last made into an instrument. */
export const notes = signal<readonly BoreNote[]>([]);

/** All that is heard of it. */
function soundText(draft: Patch): string {
  const { nodes, ...rest } = playable(draft);
  return JSON.stringify([rest, Object.entries(nodes).map(([id, node]) => [id, { ...node, at: undefined }])]);
}

/** A worker makes and tunes it. Moving a node changes no sound, so it leaves the instrument playing. */
function followPatch(): void {
  const request = latestOnly();
  let built: { readonly text: string; readonly model: Instrument } | undefined;
  effect(() => {
    const { id, source } = benched("patch");
    if (bench.value !== "patch") return;
    request(async (jobs) => {
      const [text, patch] = [soundText(source.patch), playable(source.patch)];
      try {
        if (text !== built?.text)
          built = { text, model: unpackModel(await jobs.build(patch, sampleRate)) as Instrument };
        const model = { ...built.model, recipe: { ...patch, kind: "patch" } };
        adopt(id, source, () => model);
        if (tried.peek()?.source !== source) tried.value = { source, built: text };
      } catch (error) {
        tried.value = { source, built: built?.text, refusal: errorText(error) };
      }
    });
  });
}

function followBore(): void {
  let [built, timer]: [Source?, ReturnType<typeof setTimeout>?] = [];
  const build = (): void => {
    const { id, name, source } = benched("bore");
    if (source === built) return;
    built = source;
    try {
      const found = boreNotes(geometryOf(source), { exciter: source.exciter, ...surroundingsOf(source) });
      batch(() => {
        adopt(id, source, () => madeFrom(source));
        notes.value = found;
      });
    } catch (error) {
      complain(error, name);
    }
  };
  effect(() => {
    if (bench.value !== "bore" || benched("bore").source === built || timer) return;
    untracked(build);
    timer = setTimeout(() => ((timer = undefined), build()), PATIENCE);
  });
}

export function followBenches(): void {
  followPatch();
  followBore();
}
