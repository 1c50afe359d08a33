/** From the library's presets and racks, which hold their instruments, to the document, which names them by id. */
import { type Instrument, type Patch, presets } from "windwire/core";
import * as z from "zod/mini";
import type { Doc } from "./document.ts";
import { patchSource } from "./examples.ts";
import { newOwn, placeOwn } from "./merge.ts";
import { type Chain, CHAIN, MIX, parsed, PLAYER, type Player, SOURCE, type Source, TUNING, VALUES } from "./shapes.ts";

const RECIPE = z.looseObject({ kind: z.string(), name: z.optional(z.string()) });
const SLOT = z.looseObject({ instrument: z.union([z.string(), RECIPE]) });
const PRESET = z.extend(SLOT, { name: z.string() });
const RACK = z.object({ slots: z.array(SLOT), effects: CHAIN, room: VALUES, tuning: z.nullable(TUNING) });

/** An electric guitar is not heard without its amplifier. */
const AMPLIFIED: Chain = (presets["clean-amp"].effects ?? []).map(({ effect, params }) => ({
  effect: effect.id,
  params: parsed(VALUES, params),
}));
const PLAIN: Chain = [];

export function usualChain(instrument: string): Chain {
  return instrument === "guitar-electric" ? AMPLIFIED : PLAIN;
}

export function sourceOf(recipe: NonNullable<Instrument["recipe"]>): Source {
  const { kind, name: _, ...rest } = parsed(RECIPE, recipe);
  if (kind === "patch") return parsed(SOURCE, patchSource(rest as unknown as Patch));
  if (kind === "fit") return { kind, recipe: rest };
  return parsed(SOURCE, { kind, ...rest, text: parsed(z.array(z.string()), rest.geometry).join("\n") });
}

/** A slot as the library saves it. An instrument that it holds is added to the document. */
function playerIn(doc: Doc, { instrument, ...slot }: z.infer<typeof SLOT>): Player {
  const id =
    typeof instrument === "string"
      ? instrument
      : placeOwn(doc, newOwn(instrument.name || "Unnamed", sourceOf(instrument)));
  const given = Object.entries(slot).filter(([, value]) => value !== null);
  return parsed(PLAYER, { effects: [], ...Object.fromEntries(given), instrument: id });
}

/** Takes what `savePreset` wrote. */
export function presetIn(doc: Doc, text: string): Doc["presets"][string] {
  const saved = parsed(PRESET, JSON.parse(text));
  const { instrument, params, effects, send } = playerIn(doc, saved);
  return { created: Date.now(), name: saved.name, instrument, params, effects, send };
}

/** Takes what `saveRack` wrote. */
export function rackIn(doc: Doc, text: string): Pick<Doc["desk"], "mix" | "tuning"> & { players: Player[] } {
  const { slots, tuning, ...mix } = parsed(RACK, JSON.parse(text));
  return { players: slots.map((slot) => playerIn(doc, slot)), mix: parsed(MIX, mix), tuning };
}

/** Two tabs that fill a list in the same way fill it with the same items. */
export function inOrder<Item>(items: readonly Item[], name: string): Record<string, Item & { order: number }> {
  return Object.fromEntries(items.map((item, order) => [`id-${name}${order}`, { ...item, order }]));
}
