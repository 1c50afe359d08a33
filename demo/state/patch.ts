/** The patch that is being built, and the instrument that follows it. A worker makes and tunes that. */
import { batch, effect, signal } from "@preact/signals";
import type { Instrument, Patch } from "windwire";
import { unpackModel } from "windwire/model";
import { latestOnly } from "../background/jobs.ts";
import { PATCHES } from "../patches/index.ts";
import { sampleRate } from "../sound/output.ts";
import { onBench, view } from "./lab.ts";
import { errorText } from "./message.ts";
import { copyName, follow, forget, freeName, idOf } from "./own.ts";

/** It may have parts that are not joined yet, and may not be playable at all. */
export const patch = signal<Patch>(PATCHES[0]);
/** The one that was tried last, and why it cannot be played, if so. */
export const tried = signal<{ readonly patch: Patch; readonly refusal?: string } | undefined>(undefined);

/** A changed example becomes the player's own. */
export function edit(next: Patch): void {
  patch.value = PATCHES.includes(patch.value) ? { ...next, name: copyName("patch", next.name ?? "patch") } : next;
}

export function rename(wanted: string): void {
  const { name = "" } = patch.value;
  if (!wanted || wanted === name) return;
  batch(() => {
    forget(idOf("patch", name));
    patch.value = { ...patch.value, name: freeName("patch", wanted) };
  });
}

export function patchOf({ recipe }: Instrument): Patch {
  const { kind: _, ...own } = recipe as Instrument["recipe"] & Patch;
  return own;
}

/** Without the nodes that no guide reaches. */
export function playable(draft: Patch): Patch {
  const joined = Object.entries(draft.nodes).filter(([id]) =>
    draft.guides.some(({ from, to }) => from === id || to === id),
  );
  return { ...draft, nodes: Object.fromEntries(joined) };
}

/** All that is heard of it. */
function soundText(draft: Patch): string {
  const { nodes, ...rest } = playable(draft);
  return JSON.stringify([rest, Object.entries(nodes).map(([id, node]) => [id, { ...node, at: undefined }])]);
}

/** Moving a node changes no sound, so it leaves the instrument playing. */
export function followPatch(): void {
  const request = latestOnly();
  let built: string | undefined;
  effect(() => {
    const wanted = patch.value;
    if (view.value !== "build" || wanted === tried.peek()?.patch) return;
    request(async (jobs) => {
      const [text, before] = [soundText(wanted), onBench("build")];
      try {
        if (text === built && before) Object.assign(before.recipe ?? {}, { nodes: playable(wanted).nodes });
        else
          follow(
            "build",
            unpackModel(await jobs.build(playable(wanted), sampleRate)) as Instrument,
            PATCHES.includes(wanted),
          );
        [built, tried.value] = [text, { patch: wanted }];
      } catch (error) {
        tried.value = { patch: wanted, refusal: errorText(error) };
      }
    });
  });
}
