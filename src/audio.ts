/**
 * The instruments and effects on a plain `AudioContext` or `OfflineAudioContext`, with no Tone.js.
 *
 * @module windwire/audio
 */
export * from "./common.ts";
export { type AudioEffect, type AudioEffectOptions, createEffect } from "./adapters/audio/effect.ts";
export type { NoteOptions, Notes, Stop } from "./adapters/audio/notes.ts";
export type { Loop, Playback, PlaybackOptions } from "./adapters/audio/playback.ts";
export { type AudioRack, type AudioSlot, createRack } from "./adapters/audio/audio-rack.ts";
export { type AudioSynth, type AudioSynthOptions, createSynth } from "./adapters/audio/synth.ts";
export type { CommonRackOptions as AudioRackOptions } from "./host/remote/remote-rack.ts";
