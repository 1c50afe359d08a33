/** The patch that is being built. It may have parts that are not joined yet, and may not be playable at all. */
import { computed } from "@preact/signals";
import type { Patch } from "windwire/core";
import { patchSource } from "../store/examples.ts";
import { alter, benched } from "./own.ts";
import { settingIn } from "./sounds.ts";

const source = computed(() => benched("patch").source);
const name = computed(() => benched("patch").name);
export const patch = computed((): Patch => ({ ...source.value.patch, name: name.value }));

/** A knob that is new begins at its default, whatever one of that name once stood at. */
export function edit(next: Patch): void {
  const added = Object.keys(next.params ?? {}).filter((param) => !patch.peek().params?.[param]);
  alter("patch", "the drawing", (own, doc, id) => {
    own.source = patchSource(next);
    for (const param of added) delete settingIn(doc, id).params?.[param];
  });
}
