/**
 * The models, offline rendering and analysis, with no Tone.js and no page.
 *
 * @module windwire/core
 */
export * from "./common.ts";
export { tubeSections } from "../instruments/tube.ts";
export { inputImpedance } from "./analysis/impedance.ts";
export type { Impedance } from "./workshop/bore/impedance.ts";
export { type Playability, playability, type PlayabilityOptions } from "./analysis/playability.ts";
export { type FrequencyResponse, frequencyResponse, impulseResponse } from "./analysis/response.ts";
export type { Regime, Tone } from "./analysis/tone.ts";
export { patchCode } from "./workshop/patch/code.ts";
export { examinePatch, type PatchExamination, type PatchFault, patchFault } from "./analysis/patch.ts";
export { applyEffect } from "./host/render/effect.ts";
export { type MidiOptions, renderMidi } from "./host/render/midi.ts";
export { render, type RenderNote, type RenderOptions } from "./host/render/notes.ts";
export { createRenderer, type Renderer, type RendererOptions } from "./host/render/renderer.ts";
export type { Rendering } from "./host/render/offline.ts";
export { type MeasuredPartial, measurePartials } from "./analysis/partials.ts";
export { type Picture, Watch } from "./analysis/watch.ts";
export { encodeWav } from "./base/sound-files/encode.ts";
export { type ExciterCurve, exciterCurve } from "./analysis/exciter.ts";
