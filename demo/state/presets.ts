/** All that can be chosen by name: presets, the player's own, and General MIDI's programs. */
import { computed } from "@preact/signals";
import { type Instrument, type Preset, presets } from "windwire/core";
import { programs } from "../music/general-midi.ts";
import { type Doc, listed, newId } from "../store/document.ts";
import { isSame } from "../store/edits.ts";
import { usualChain } from "../store/portable.ts";
import type { Setting } from "../store/shapes.ts";
import { change, lab, tellOnceSaved } from "./lab.ts";
import { playerOf, settingIn, settingOf } from "./sounds.ts";
import { chainFrom, effectsOf, valuesOf } from "./values.ts";

export interface Named extends Setting {
  /** Tells it from all others, in the favourites too. */
  readonly key: string;
  readonly name: string;
  /** By id. */
  readonly instrument: string;
}

function named(key: string, { name, instrument, params, effects }: Preset): Named {
  return {
    key,
    name,
    instrument: instrument.id,
    params: valuesOf(instrument, params),
    effects: effects && chainFrom(effects),
  };
}

export const BUILT_IN: readonly Named[] = Object.entries<Preset>(presets).map(([id, each]) =>
  named(`preset:${id}`, each),
);
export const generalMidi = computed(() => programs().map((each, program) => named(`program:${program}`, each)));
export const saved = computed(() => listed(lab.presets.value).map(([key, preset]): Named => ({ ...preset, key })));

export function isSaved({ key }: Named): boolean {
  return key in lab.presets.value;
}

/** Its default first, and the player's own last. */
export function presetsFor({ id }: Pick<Instrument, "id">): Named[] {
  const plain = { name: "Default", key: id, instrument: id };
  return [plain, ...[...BUILT_IN, ...saved.value].filter(({ instrument }) => instrument === id)];
}

/** True if the knobs are as the preset has them, and so is whatever else it brings. */
export function isLike(
  model: Instrument,
  setting: Setting,
  { params, effects, send = setting.send }: Setting,
): boolean {
  const chainOf = (chain: Setting["effects"]): unknown => chainFrom(effectsOf(chain));
  return (
    isSame(valuesOf(model, setting.params), valuesOf(model, params)) &&
    (!effects || isSame(chainOf(setting.effects), chainOf(effects))) &&
    send === setting.send
  );
}

/** The preset that an instrument is set to, if any. Of several with the same values, it is the one that was chosen. */
export function presetOn(model: Instrument): Named | undefined {
  const all = [...presetsFor(model), ...generalMidi.value.filter(({ instrument }) => instrument === model.id)];
  const [setting, chosen] = [playerOf(model), settingOf(model).preset];
  return [...all.filter(({ key }) => key === chosen), ...all.filter(isSaved).toReversed(), ...all].find((preset) =>
    isLike(model, setting, { ...preset, effects: preset.effects ?? usualChain(model.id) }),
  );
}

/** One that has no room of its own leaves the room as it is. */
export function setTo(doc: Doc, { key, instrument, params, effects, send }: Named): void {
  const setting = settingIn(doc, instrument);
  Object.assign(setting, { preset: key, params, effects, send: send ?? setting.send });
}

/** `isPlayed` puts its instrument under the keys too. */
export function choosePreset(preset: Named, isPlayed = false): void {
  change(`choosing ${preset.name}`, (doc) => {
    setTo(doc, preset);
    if (isPlayed) doc.place.chosen = preset.instrument;
  });
}

/** It takes the place of one of that name for that instrument. */
export function savePresetAs(name: string, model: Instrument): void {
  const old = saved.value.find((each) => each.name === name && each.instrument === model.id);
  const [key, player] = [old?.key ?? newId(), playerOf(model)];
  change(`saving ${name}`, (doc) => {
    doc.presets[key] = { created: doc.presets[key]?.created ?? Date.now(), name, ...player };
    settingIn(doc, model.id).preset = key;
  });
  void tellOnceSaved(
    old ? `${name} has replaced your preset of that name. Undo brings that back.` : `${name} is among your presets.`,
  );
}

export function deletePreset({ key, name }: Named): void {
  change(`deleting ${name}`, (doc) => [doc.presets, doc.favourites].forEach((items) => delete items[key]));
  void tellOnceSaved(`${name} is deleted. Undo brings it back.`);
}

export function isFavourite(key: string): boolean {
  return Object.hasOwn(lab.favourites.value, key);
}

export function toggleFavourite(key: string, name: string): void {
  const isOne = isFavourite(key);
  change(`${isOne ? "taking the star from" : "starring"} ${name}`, (doc) =>
    isOne ? delete doc.favourites[key] : (doc.favourites[key] = true),
  );
}
