/**
 * The instruments and effects, for Tone.js.
 *
 * @module windwire
 */
export * from "./common.ts";
export { WaveguideEffect, type WaveguideEffectOptions } from "./adapters/tone/effect.ts";
export { WaveguideMonoSynth, type WaveguideMonoSynthOptions } from "./adapters/tone/mono.ts";
export { MidiPart } from "./adapters/tone/part.ts";
export { Rack, type RackOptions } from "./adapters/tone/rack.ts";
export type { Slot } from "./adapters/tone/slot.ts";
export { WaveguideSynth, type WaveguideSynthOptions } from "./adapters/tone/synth.ts";
