/** A model as plain data, so that one which was written or compiled in a worker can be played on the page. */
import { quote } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import type { CompiledModel } from "./compiled.ts";
import type { Effect } from "./effect.ts";
import type { Instrument } from "./instrument.ts";

/** It survives `postMessage`. Its content is not public, and is not for storing: a later release may not read it. */
export interface PackedModel {
  /** In Hz: the only rate at which it can be played. */
  readonly sampleRate: number;
  /** @internal */
  readonly declared: object;
  /** @internal */
  readonly compiled: CompiledModel;
  /** @internal */
  readonly watched?: CompiledModel;
}

/** Compiles an instrument or an effect for one sample rate. */
export function packModel(model: Instrument | Effect, sampleRate: number): PackedModel {
  if (model?.kind !== "instrument" && model?.kind !== "effect")
    throw new WindwireError("bad-value", `expected an instrument or an effect, not ${quote(model)}`);
  const declared = Object.fromEntries(Object.entries(model).filter(([, value]) => typeof value !== "function"));
  return {
    sampleRate,
    declared,
    compiled: model.compile(sampleRate),
    watched: model.kind === "instrument" ? model.compileWatched(sampleRate) : undefined,
  };
}

/** The model again. It plays only at the rate for which it was packed. */
export function unpackModel(packed: PackedModel): Instrument | Effect {
  const { sampleRate, declared, compiled, watched } = packed;
  const giving =
    (program?: CompiledModel) =>
    (rate: number): CompiledModel | undefined => {
      if (rate === sampleRate) return program;
      throw new WindwireError("bad-value", `this model was packed for ${sampleRate} Hz, and cannot play at ${rate} Hz`);
    };
  return { ...declared, compile: giving(compiled), ...(watched && { compileWatched: giving(watched) }) } as
    Instrument | Effect;
}
