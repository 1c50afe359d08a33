/** From an id to what can be played. An instrument of one's own is made from its source when it is first wanted. */
import { computed, signal } from "@preact/signals";
import { effects } from "windwire/core";
import { type Effect, type Instrument, instruments, loadPreset, type Patch } from "windwire/core";
import { defineInstrument } from "windwire/model";
import { CATALOGUE } from "../music/catalogue.ts";
import type { Own } from "../store/document.ts";
import { EXAMPLES } from "../store/examples.ts";
import { FIRST } from "../store/first.ts";
import type { Source } from "../store/shapes.ts";
import { lab, place, view } from "./lab.ts";

export type Model = Instrument | Effect;
export type Kind = Source["kind"];

/** It stands in for a drawing that cannot be played, and for code that has not been run. */
const MUTE = defineInstrument({ id: "mute", family: "mute", voice: ({ trigger }) => trigger.mul(0) });

export function isMute({ family }: Instrument): boolean {
  return family === MUTE.family;
}

/** True if a file can hold it: it is neither code nor a drawing that cannot be played. */
export function isPortable(model: Model): boolean {
  return model.kind === "effect" ? Object.hasOwn(effects, model.id) : !!(CATALOGUE[model.id] ?? model.recipe);
}

export function ownOf(id: string): Own | undefined {
  return EXAMPLES.get(id) ?? (Object.hasOwn(lab.instruments.value, id) ? lab.instruments.value[id] : undefined);
}

export function nameOf(id: string): string {
  return (CATALOGUE[id] ?? ownOf(id))?.name ?? "Removed instrument";
}

/** The id of what is on a bench. If that has been removed, the bench has what it had at first. */
export function onBench(kind: Kind): string {
  const own = ownOf(place[kind].value);
  return own?.source.kind === kind && !own.hidden ? place[kind].value : FIRST.place[kind];
}

export const chosenId = computed(() => {
  const id = place.chosen.value;
  return CATALOGUE[id] || ownOf(id) ? id : FIRST.place.chosen;
});

/** The kind of source that the view works on. */
export const bench = computed((): Kind | undefined => {
  const shown = view.value;
  if (shown === "bore") return place.boreBench.value === "measured" ? "bore" : undefined;
  return shown === "build" ? "patch" : shown === "fit" || shown === "code" ? shown : undefined;
});

/** Without the nodes that no guide reaches. */
export function playable(draft: Patch): Patch {
  const joined = Object.entries(draft.nodes).filter(([id]) =>
    draft.guides.some(({ from, to }) => from === id || to === id),
  );
  return { ...draft, nodes: Object.fromEntries(joined) };
}

function recipeOf(source: Source): object {
  if (source.kind === "patch") return playable(source.patch);
  if (source.kind === "fit") return source.recipe;
  const { text, ...rest } = source;
  return { ...rest, geometry: text.split("\n") };
}

/** If it cannot be played, the reason is thrown. */
export function madeFrom(source: Source): Instrument {
  const instrument = { ...recipeOf(source), kind: source.kind, name: "Unnamed" };
  return loadPreset(JSON.stringify({ format: "windwire-preset", version: 4, instrument })).instrument;
}

const bySource = new WeakMap<Source, Model | undefined>();
/** By id, the last model that a bench made. It goes on playing while the next is made, or if that cannot be. */
const latest = signal<Readonly<Record<string, Model | undefined>>>({});

/** For a bench, which makes its models away from the page or after a pause. A source that has a model already keeps it. */
export function adopt(id: string, source: Source, make: () => Model): void {
  const model = (source.kind !== "code" && bySource.get(source)) || make();
  bySource.set(source, model);
  latest.value = { ...latest.value, [id]: model };
}

/** A changed example goes on sounding under its new id. */
export function handOver(from: string, to: string): void {
  latest.value = { ...latest.value, [to]: latest.value[from] };
}

function baseOf(id: string, source: Source): Model {
  const last = latest.value[id];
  const isLeftToBench = source.kind === "patch" || (source.kind === "bore" && last);
  const waits = source.kind === "code" || (isLeftToBench && bench.value === source.kind && onBench(source.kind) === id);
  if (!waits && !bySource.has(source)) {
    try {
      bySource.set(source, madeFrom(source));
    } catch {
      bySource.set(source, undefined);
    }
  }
  return (source.kind === "code" ? undefined : bySource.get(source)) ?? last ?? MUTE;
}

const named = new Map<string, { readonly base: Model; readonly model: Model }>();

/** It has its id and its name here, and is the same object for as long as nothing about it changes. */
export function modelOf(id: string): Model {
  if (CATALOGUE[id]) return CATALOGUE[id];
  const [own, name, known] = [ownOf(id), nameOf(id), named.get(id)];
  const base = own ? baseOf(id, own.source) : MUTE;
  if (known?.base === base && known.model.name === name) return known.model;
  const recipe =
    base.kind === "instrument" && base.recipe && own?.source.kind !== "code" ? { ...base.recipe, name } : undefined;
  const model = { ...base, id, name, recipe } as Model;
  named.set(id, { base, model });
  return model;
}

export function instrumentOf(id: string): Instrument {
  const model = modelOf(id);
  return model.kind === "instrument" ? model : MUTE;
}

/** An effect that was written in the Code view, which is heard only there. */
export const writtenEffect = computed(() => {
  const model = bench.value === "code" ? modelOf(onBench("code")) : undefined;
  return model?.kind === "effect" ? model : undefined;
});

/** What the keys play. A bench plays its own instrument, and leaves the player's choice alone. */
export const instrument = computed((): Instrument => {
  if (view.value === "string") return instruments.string;
  if (view.value === "bore" && !bench.value) return instruments.tube;
  const own = bench.value && instrumentOf(onBench(bench.value));
  const hasNothingYet = own && isMute(own) && (bench.value === "code" || bench.value === "fit");
  return own && !hasNothingYet ? own : instrumentOf(chosenId.value);
});
