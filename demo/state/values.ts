/** From what the document holds of a sound to what the library takes. */
import { type Effect, effects, type EffectSettings, type SlotSettings } from "windwire/core";
import type { Chain, Player, Values } from "../store/shapes.ts";
import { instrumentOf, type Model } from "./models.ts";

export type Params = Readonly<Values>;

/** Every parameter, with choices by their numbers. A value that the model has no room for gives way to the default. */
export function valuesOf(
  { params }: Pick<Model, "params">,
  given: Readonly<Record<string, number | string | undefined>> = {},
): Params {
  const all = Object.entries(params).map(([name, { min, max, choices, whole, default: usual }]) => {
    const own = given[name];
    const value = typeof own === "string" ? (choices?.indexOf(own) ?? NaN) : Number(own);
    const fits = value >= min && value <= max && (!(choices || whole) || Number.isInteger(value));
    return [name, fits ? value : usual];
  });
  return Object.fromEntries(all);
}

/** Brings values into their ranges, and rounds them. */
export function tidied(model: Model, changes: Params): Params {
  const kept = Object.entries(changes).map(([name, value]) => {
    const { min, max, choices, whole } = model.params[name];
    return [name, Math.min(max, Math.max(min, choices || whole ? Math.round(value) : Number(value.toPrecision(5))))];
  });
  return Object.fromEntries(kept);
}

export function effectOf(id: string): Effect {
  return effects[id as keyof typeof effects] as Effect;
}

const chains = new WeakMap<Chain, readonly EffectSettings[]>();
const NO_EFFECTS: Chain = [];

/** The same chain gives the same list. */
export function effectsOf(chain: Chain = NO_EFFECTS): readonly EffectSettings[] {
  const made =
    chains.get(chain) ??
    chain.map(({ effect, params, wet }) => ({
      effect: effectOf(effect),
      params: valuesOf(effectOf(effect), params),
      wet: wet ?? 1,
    }));
  chains.set(chain, made);
  return made;
}

export function chainFrom(list: readonly EffectSettings[]): Chain {
  return list.map(({ effect, params, wet }) => ({ effect: effect.id, params: valuesOf(effect, params), wet }));
}

/** A controller whose knob has since been taken out of its patch is passed over. */
export function slotOf(player: Player): SlotSettings {
  const { voices, channels, programs, drums, keys, velocities, transpose, gain, pan, mute, send } = player;
  const instrument = instrumentOf(player.instrument);
  const controllers = Object.entries(player.controllers ?? {}).filter(([, name]) => name in instrument.params);
  return {
    instrument,
    voices,
    channels,
    programs,
    drums,
    keys,
    velocities,
    transpose,
    gain,
    pan,
    mute,
    send,
    params: valuesOf(instrument, player.params),
    effects: effectsOf(player.effects),
    controllers: Object.fromEntries(controllers),
    keySwitches: "articulation" in instrument.params ? player.keySwitches : undefined,
  };
}
