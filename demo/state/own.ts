/** The instruments that were made here. Each has a name of its own, so that none takes another's place. */
import { batch, signal } from "@preact/signals";
import type { Instrument, SlotSettings } from "windwire";
import {
  adopt,
  benched,
  chosenId,
  instrument,
  made,
  setChain,
  settings,
  type Sound,
  usualChain,
  valuesOf,
  type View,
  view,
} from "./lab.ts";

/** `made` as a bench last left it in following its drawing, which is no step to undo. */
export const followed = signal<typeof made.value | undefined>(undefined);

export function idOf(kind: string, name: string): string {
  return `${kind}:${name}`;
}

/** An example on a bench is not kept, and gives way to the next. */
export function isKept({ id, recipe }: Instrument): boolean {
  return !!recipe && !id.startsWith("example:");
}

/** True if it was written in the Code view, or has an effect that was. No file holds code. */
export function isWritten({ instrument: model, effects = [] }: SlotSettings): boolean {
  return [model, ...effects.map(({ effect }) => effect)].some(({ id }) => id.startsWith("written"));
}

export function freeName(kind: string, wanted: string): string {
  let name = wanted;
  for (let n = 2; idOf(kind, name) in made.value; n++) name = `${wanted} ${n}`;
  return name;
}

/** The name for a changed copy of an example. */
export function copyName(kind: string, name: string): string {
  return freeName(kind, `My ${name[0].toLowerCase()}${name.slice(1)}`);
}

function recipeText({ recipe }: Instrument): string {
  return JSON.stringify({ ...recipe, name: undefined });
}

/** The same instrument with its id here. If it is here already, that one. */
export function placed(model: Instrument): Instrument {
  const { recipe } = model;
  if (!recipe || made.value[model.id] === model) return model;
  const twin = Object.values(made.value).find(
    (each) => isKept(each) && each.name.startsWith(model.name) && recipeText(each) === recipeText(model),
  );
  const name = freeName(recipe.kind, model.name);
  return twin ?? { ...model, id: idOf(recipe.kind, name), name, recipe: Object.assign({}, recipe, { name }) };
}

/** A bench's instrument follows what is drawn there. */
export function follow(bench: View, model: Instrument, isExample: boolean): void {
  const kind = model.recipe?.kind ?? "";
  const id = isExample ? idOf("example", kind) : idOf(kind, model.name);
  const before = benched.value[bench] ?? id;
  const isChanged =
    !isExample && !(id in made.value) && model.name.toLowerCase().includes(made.value[before]?.name.toLowerCase());
  batch(() => {
    adopt(
      { ...model, id },
      isExample && made.value[id]?.name !== model.name ? {} : settings.value[isChanged ? before : id],
    );
    [benched.value, followed.value] = [{ ...benched.value, [bench]: id }, made.value];
  });
}

export function forget(id: string): void {
  batch(() => {
    if (chosenId.value === id) chosenId.value = "piano";
    made.value = Object.fromEntries(Object.entries(made.value).filter(([each]) => each !== id));
  });
}

/** Sets an instrument as a sound says, and returns it as it is known here. */
export function setSound(sound: Sound): Instrument {
  const model = placed(sound.instrument);
  batch(() => {
    if (model.recipe) adopt(model);
    settings.value = { ...settings.value, [model.id]: valuesOf(sound) };
    setChain(model, sound.effects ?? usualChain(model));
  });
  return model;
}

/** The same, and puts it under the keys. */
export function playSound(sound: Sound): void {
  batch(() => {
    const { id } = setSound(sound);
    if (instrument.value.id !== id || view.value === "rack") [chosenId.value, view.value] = [id, "play"];
  });
}
