/**
 * The instruments and effects, for Tone.js.
 *
 * @module windwire
 */
export * from "./common.ts";
export { WaveguideEffect, type WaveguideEffectOptions } from "../tone/effect.ts";
export { WaveguideMonoSynth, type WaveguideMonoSynthOptions } from "../tone/mono.ts";
export { MidiPart } from "../tone/part.ts";
export { Rack, type RackOptions } from "../tone/rack.ts";
export type { Slot } from "../tone/slot.ts";
export { WaveguideSynth, type WaveguideSynthOptions } from "../tone/synth.ts";
