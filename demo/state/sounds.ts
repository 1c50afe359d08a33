/** All that can be chosen by name: presets, the player's own, and General MIDI's programs. */
import { computed, signal } from "@preact/signals";
import { type EffectSettings, type Instrument, type Preset, presets } from "windwire";
import { programs } from "../music/general-midi.ts";
import { chosenId, instrumentOf, type Sound, soundOf, usualChain, valuesOf } from "./lab.ts";
import { playSound } from "./own.ts";

export interface Named extends Preset {
  /** Tells it from all others, in the favourites too. */
  readonly key: string;
}

export const BUILT_IN: readonly Named[] = Object.entries<Preset>(presets).map(([id, preset]) => ({
  ...preset,
  key: `preset:${id}`,
}));
export const saved = signal<readonly Named[]>([]);
/** The keys of presets, and the ids of instruments. */
export const favourites = signal<readonly string[]>([]);

export function asSaved(preset: Preset): Named {
  return { ...preset, effects: preset.effects ?? [], key: `saved:${preset.instrument.name}:${preset.name}` };
}

/** It takes the place of one of that name for that instrument. */
export function savePresetAs(name: string, model: Instrument): void {
  const preset = asSaved({ ...soundOf(model), name });
  saved.value = [...saved.value.filter(({ key }) => key !== preset.key), preset];
}

export function toggleFavourite(key: string): void {
  favourites.value = favourites.value.includes(key)
    ? favourites.value.filter((each) => each !== key)
    : [...favourites.value, key];
}

function isFor({ instrument }: Preset, model: Instrument): boolean {
  return model.recipe ? !!instrument.recipe && instrument.name === model.name : instrument === model;
}

/** Its default first, and the player's own last. */
export function presetsFor(model: Instrument): Named[] {
  const plain = { name: "Default", key: model.id, instrument: model, params: {} };
  return [plain, ...[...BUILT_IN, ...saved.value].filter((preset) => isFor(preset, model))];
}

function chainText(chain: readonly EffectSettings[]): string {
  const values = ({ effect, params = {} }: EffectSettings): unknown =>
    Object.entries(effect.params).map(([name, spec]) => params[name] ?? spec.default);
  return JSON.stringify(chain.map((each) => [each.effect.id, each.wet ?? 1, values(each)]));
}

function soundText(sound: Sound): string {
  return JSON.stringify(valuesOf(sound)) + chainText(sound.effects ?? usualChain(sound.instrument));
}

/** The first of the presets that is set just as the sound is. */
export function presetLike(sound: Sound, among: readonly Named[]): Named | undefined {
  const text = soundText(sound);
  return among.find((preset) => soundText(preset) === text);
}

/** The preset that an instrument is set to, if any. */
export function presetOn(model: Instrument): Named | undefined {
  const [plain, ...others] = presetsFor(model);
  const own = others.filter((preset) => saved.value.includes(preset)).toReversed();
  const all = [...own, plain, ...others, ...programs().filter((preset) => isFor(preset, model))];
  return presetLike(soundOf(model), all);
}

/** Two settings to go between. The one that is not under the keys waits here. */
const compared = signal<{ readonly side: "A" | "B"; readonly other?: Sound }>({ side: "A" });
export const side = computed(() => compared.value.side);

/** B begins as a copy of A. */
export function compare(wanted: "A" | "B"): void {
  if (wanted === side.value) return;
  const { other } = compared.value;
  compared.value = { side: wanted, other: soundOf(instrumentOf(chosenId.value)) };
  if (other) playSound(other);
}
