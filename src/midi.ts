/**
 * MIDI keyboards and controllers, through Web MIDI.
 *
 * @module windwire/midi
 */
export * from "./adapters/devices/connect.ts";
