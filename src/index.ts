/** `windwire`: the instruments, for Tone.js. */
export * from "../instruments/index.ts";
export { type ErrorCode, WindwireError } from "./errors/error.ts";
export type { Instrument } from "./model/instrument.ts";
export { WaveguideSynth, type WaveguideSynthOptions } from "./tone/synth.ts";
export * from "./effects/index.ts";
export type { Effect } from "./model/effect.ts";
export { WaveguideEffect, type WaveguideEffectOptions } from "./tone/effect.ts";
