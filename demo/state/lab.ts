/** The sounds, and which of them the keys play. */
import { batch, computed, signal } from "@preact/signals";
import {
  type Effect,
  type EffectSettings,
  type Instrument,
  instruments,
  type Preset,
  presets,
  type Tuning,
} from "windwire";

export type Params = Readonly<Record<string, number>>;

export type Sound = Pick<Preset, "instrument" | "params" | "effects">;

export const VIEWS = {
  play: "Play",
  rack: "Rack",
  build: "Build",
  bore: "Bore",
  fit: "Fit",
  code: "Code",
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
/** The Bore view has two benches. */
export const boreBench = signal<"measured" | "tube">("measured");
/** Instruments that were made here, from a patch, a bore, a recording or code. */
export const made = signal<Readonly<Record<string, Instrument>>>({});
/** The id of the one that each view is working on. */
export const benched = signal<Readonly<Partial<Record<View, string>>>>({});
/** An effect that was written in the Code view, which is heard only there. */
export const writtenEffect = signal<Effect | undefined>(undefined);
export const chosenId = signal("guitar-steel");
/** By the id of an instrument or a bench's effect: every parameter, once one of them has been moved. */
export const settings = signal<Readonly<Record<string, Params>>>({});
/** By the id of an instrument: the effects that it is played through, once they have been changed. */
export const chains = signal<Readonly<Record<string, readonly EffectSettings[]>>>({});
/** How much of the instrument goes to the room. */
export const send = signal(0.25);
export const tuning = signal<Tuning | null>(null);
/** By instrument, the parameter that each MIDI controller has learned. */
export const learned = signal<Readonly<Record<string, Readonly<Record<string, string>>>>>({});
export const structure = signal("echo");
/** For each step, a bit for each row. */
export const steps = signal<readonly number[]>([1, 0, 8, 32, 4, 0, 8, 64, 2, 0, 16, 32, 128, 0, 32, 16]);
export const tempo = signal(96);

export function onBench(bench: View): Instrument | undefined {
  return made.value[benched.value[bench] ?? ""];
}

/** A bench plays its own instrument, and leaves the player's choice alone. */
export const instrument = computed((): Instrument => {
  if (view.value === "string") return instruments.string;
  if (view.value === "bore" && boreBench.value === "tube") return instruments.tube;
  return onBench(view.value) ?? instrumentOf(chosenId.value);
});

export function instrumentOf(id: string): Instrument {
  return made.value[id] ?? catalogue[id] ?? instruments.piano;
}

/** A model takes the place of the last with its id, and keeps those of its settings that still make sense. */
export function adopt(model: Instrument | Effect, values: Params = settings.value[model.id] ?? {}): void {
  const kept = Object.entries(model.params).map(([name, { min, max, default: usual }]) => [
    name,
    values[name] >= min && values[name] <= max ? values[name] : usual,
  ]);
  batch(() => {
    settings.value = { ...settings.value, [model.id]: Object.fromEntries(kept) };
    if (model.kind === "instrument") made.value = { ...made.value, [model.id]: model };
    else writtenEffect.value = model;
  });
}

const defaults = new WeakMap<Instrument | Effect, Params>();

export function paramsOf(model: Instrument | Effect): Params {
  if (!defaults.has(model))
    defaults.set(model, Object.fromEntries(Object.entries(model.params).map(([name, spec]) => [name, spec.default])));
  return settings.value[model.id] ?? defaults.get(model);
}

export const params = computed(() => paramsOf(instrument.value));

/** Brings values into their ranges, and rounds them. */
export function tidied(model: Instrument | Effect, changes: Params): Params {
  const kept = Object.entries(changes).map(([name, value]) => {
    const { min, max, choices, whole } = model.params[name];
    return [name, Math.min(max, Math.max(min, choices || whole ? Math.round(value) : Number(value.toPrecision(5))))];
  });
  return Object.fromEntries(kept);
}

export function setParams(model: Instrument | Effect, changes: Params): void {
  settings.value = { ...settings.value, [model.id]: { ...paramsOf(model), ...tidied(model, changes) } };
}

/** Every parameter of a preset, with choices by their numbers. */
export function valuesOf({ instrument: model, params: values }: Pick<Preset, "instrument" | "params">): Params {
  const all = Object.entries(model.params).map(([name, spec]) => {
    const value = values[name] ?? spec.default;
    return [name, typeof value === "string" ? (spec.choices?.indexOf(value) ?? spec.default) : value];
  });
  return Object.fromEntries(all);
}

const NO_EFFECTS: readonly EffectSettings[] = [];
/** An electric guitar is not heard without its amplifier. */
const USUAL_CHAINS: Readonly<Record<string, readonly EffectSettings[] | undefined>> = {
  "guitar-electric": presets["clean-amp"].effects,
};

export function usualChain({ id }: Instrument): readonly EffectSettings[] {
  return USUAL_CHAINS[id] ?? NO_EFFECTS;
}

export function chainOf(model: Instrument): readonly EffectSettings[] {
  return chains.value[model.id] ?? usualChain(model);
}

export function setChain({ id }: Instrument, chain: readonly EffectSettings[]): void {
  chains.value = { ...chains.value, [id]: chain };
}

/** An instrument as it is set now. */
export function soundOf(model: Instrument): Sound {
  return { instrument: model, params: paramsOf(model), effects: chainOf(model) };
}
