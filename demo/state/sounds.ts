/** How each instrument is set: its knobs, its effects and its room, on two sides to compare. */
import { computed } from "@preact/signals";
import type { Instrument, Preset } from "windwire/core";
import { titleOf } from "../names.ts";
import type { Doc, Side } from "../store/document.ts";
import { usualChain } from "../store/portable.ts";
import type { Chain, Player } from "../store/shapes.ts";
import { change, desk, lab, note, place } from "./lab.ts";
import { instrument, type Model } from "./models.ts";
import { effectsOf, type Params, tidied, valuesOf } from "./values.ts";

export function sideOf({ id }: Model): "A" | "B" {
  return place.sides.value[id] ?? "A";
}

export function settingOf(model: Model): Side {
  return lab.sounds.value[model.id]?.[sideOf(model)] ?? {};
}

/** The side that is in use, to be changed. */
export function settingIn(doc: Doc, id: string): Side {
  const side = doc.place.sides[id] ?? "A";
  doc.sounds[id] ??= {};
  doc.sounds[id][side] ??= {};
  return doc.sounds[id][side];
}

const known = new WeakMap<Model, { readonly stored?: Params; readonly all: Params }>();

/** Every parameter. It is the same object until one of them changes. */
export function paramsOf(model: Model): Params {
  const [stored, last] = [settingOf(model).params, known.get(model)];
  const all = last && last.stored === stored ? last.all : valuesOf(model, stored);
  known.set(model, { stored, all });
  return all;
}

export const params = computed(() => paramsOf(instrument.value));

export function chainOf(model: Instrument): Chain {
  return settingOf(model).effects ?? usualChain(model.id);
}

export function sendOf(model: Instrument): number {
  return settingOf(model).send ?? desk.send.value;
}

/** An instrument as it is set now. */
export function playerOf(model: Instrument): Player {
  return { instrument: model.id, params: paramsOf(model), effects: chainOf(model), send: sendOf(model) };
}

/** The same as the library has it. */
export function presetOf(model: Instrument): Preset {
  return {
    name: model.name,
    instrument: model,
    params: paramsOf(model),
    effects: effectsOf(chainOf(model)),
    send: sendOf(model),
  };
}

function knobsText(names: readonly string[]): string {
  return names.map((name) => titleOf(name).toLowerCase()).join(" and ");
}

export function setParams(model: Model, changes: Params): void {
  change(`${knobsText(Object.keys(changes))} of ${model.name}`, (doc) => {
    const setting = settingIn(doc, model.id);
    setting.params = { ...setting.params, ...tidied(model, changes) };
  });
}

export function setChain({ id, name }: Instrument, chain: Chain): void {
  change(`the effects of ${name}`, (doc) => (settingIn(doc, id).effects = chain));
}

export function setSend({ id, name }: Instrument, send: number): void {
  change(`the room of ${name}`, (doc) => (settingIn(doc, id).send = Number(send.toFixed(3))));
}

/** B begins as a copy of A. */
export function compare(model: Instrument, side: "A" | "B"): void {
  const { instrument: id, ...setting } = playerOf(model);
  const { preset } = settingOf(model);
  note((doc) => {
    const isNew = side === "B" && !Object.keys(doc.sounds[id]?.B?.params ?? {}).length;
    doc.place.sides[id] = side;
    if (isNew) Object.assign(settingIn(doc, id), { ...setting, preset });
  });
}

/** By its number, the parameter that each MIDI controller has learned. */
export function learnedBy({ id, params: specs }: Model): Readonly<Record<string, string>> {
  return Object.fromEntries(
    Object.entries(lab.sounds.value[id]?.learned ?? {}).filter(([, name]) => Object.hasOwn(specs, name)),
  );
}

/** Without a controller, the parameter forgets the one that it had. */
export function teach(model: Model, param: string, controller?: number): void {
  const others = Object.entries(learnedBy(model)).filter(([, name]) => name !== param);
  const learned = Object.fromEntries(controller === undefined ? others : [...others, [controller, param]]);
  change(
    `the controller for ${knobsText([param])}`,
    (doc) => (doc.sounds[model.id] = { ...doc.sounds[model.id], learned }),
  );
}
