/** `windwire`: the instruments and effects, for Tone.js. */
export * from "./common.ts";
export { WaveguideEffect, type WaveguideEffectOptions } from "./tone/effect.ts";
export { MidiPart } from "./tone/part.ts";
export { Rack, type RackOptions, type Slot } from "./tone/rack.ts";
export { WaveguideSynth, type WaveguideSynthOptions } from "./tone/synth.ts";
