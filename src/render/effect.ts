import { Arena } from "../engine/arena.ts";
import { EffectUnit } from "../engine/effect.ts";
import { Engine } from "../engine/engine.ts";
import { checkEffect, type Effect } from "../model/effect.ts";
import { type ParamValues, resolveParams } from "../model/params.ts";

export function effectEngine(effect: Effect, sampleRate: number, params?: ParamValues, arena = new Arena()): Engine {
  const values = resolveParams(checkEffect(effect), params);
  return new Engine(new EffectUnit(effect.compile(sampleRate), arena, values));
}
