/** `dist/browser/windwire.js`: all that a page needs, in one file. */
export * from "./audio.ts";
export { connectMidi } from "./adapters/devices/connect.ts";
export * as model from "./model.ts";
