/** `windwire/core`: the instruments and offline rendering, with no Tone.js and no DOM. */
export * from "../instruments/index.ts";
export { type ErrorCode, WindwireError } from "./errors/error.ts";
export { readMidi, type Sequence, type TimedMessage } from "./midi/file.ts";
export type { Instrument } from "./model/instrument.ts";
export type { ParamSpec } from "./model/params.ts";
export { type MidiOptions, renderMidi } from "./render/midi.ts";
export { render, type RenderNote, type RenderOptions } from "./render/notes.ts";
export type { Rendering } from "./render/offline.ts";
export * from "./effects/index.ts";
export type { Effect } from "./model/effect.ts";
export { applyEffect } from "./render/effect.ts";
export { type FrequencyResponse, frequencyResponse, impulseResponse } from "./analysis/response.ts";
export { type Impedance, inputImpedance } from "./analysis/impedance.ts";
export { type Playability, playability, type PlayabilityOptions } from "./analysis/playability.ts";
export type { Regime, Tone } from "./analysis/tone.ts";
export { tubeSections } from "../instruments/tube.ts";
