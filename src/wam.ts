/**
 * Other makers' Web Audio Modules, in a Tone.js chain.
 *
 * @module windwire/wam
 */
export * from "./adapters/wam/load.ts";
