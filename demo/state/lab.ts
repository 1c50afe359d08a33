/** Everything that a link holds. */
import { batch, computed, signal } from "@preact/signals";
import { type Effect, type Instrument, instruments, type Preset, type Tuning } from "windwire";

export type Params = Readonly<Record<string, number>>;

export const VIEWS = {
  play: "Play",
  bore: "Bore",
  string: "String",
  maps: "Maps",
  delay: "Delay",
  sequence: "Sequence",
} as const;
export type View = keyof typeof VIEWS;

export const catalogue: Readonly<Record<string, Instrument>> = instruments;
export const STEPS = 16;
export const STEP_ROWS = 8;

export const view = signal<View>("play");
export const chosenId = signal("guitar-steel");
/** By the id of an instrument or a bench's effect: every parameter, once one of them has been moved. */
export const settings = signal<Readonly<Record<string, Params>>>({});
/** How much of the instrument goes to the room. */
export const send = signal(0.25);
export const tuning = signal<Tuning | null>(null);
/** By instrument, the parameter that each MIDI controller has learned. */
export const learned = signal<Readonly<Record<string, Readonly<Record<string, string>>>>>({});
export const structure = signal("echo");
/** For each step, a bit for each row. */
export const steps = signal<readonly number[]>([1, 0, 8, 32, 4, 0, 8, 64, 2, 0, 16, 32, 128, 0, 32, 16]);
export const tempo = signal(96);

/** A bench plays its own instrument, and leaves the player's choice alone. */
export const instrument = computed(
  () =>
    (view.value === "bore"
      ? instruments.tube
      : view.value === "string"
        ? instruments.string
        : catalogue[chosenId.value]) as Instrument,
);

const defaults = new Map<Instrument | Effect, Params>();

export function paramsOf(model: Instrument | Effect): Params {
  if (!defaults.has(model))
    defaults.set(model, Object.fromEntries(Object.entries(model.params).map(([name, spec]) => [name, spec.default])));
  return settings.value[model.id] ?? defaults.get(model);
}

export const params = computed(() => paramsOf(instrument.value));

export function setParams(model: Instrument | Effect, changes: Params): void {
  const kept = Object.entries(changes).map(([name, value]) => {
    const { min, max, choices } = model.params[name];
    return [name, Math.min(max, Math.max(min, choices ? Math.round(value) : Number(value.toPrecision(5))))];
  });
  settings.value = { ...settings.value, [model.id]: { ...paramsOf(model), ...Object.fromEntries(kept) } };
}

export function applyPreset({ instrument: model, params: values }: Pick<Preset, "instrument" | "params">): void {
  batch(() => {
    if (instrument.value !== model) [chosenId.value, view.value] = [model.id, view.value === "maps" ? "maps" : "play"];
    const all = Object.entries(model.params).map(([name, spec]) => [name, values[name] ?? spec.default]);
    settings.value = { ...settings.value, [model.id]: Object.fromEntries(all) };
  });
}
