import { defineInstrument } from "windwire/model";
import { play, RATE } from "./sound.js";

const amount = (start) => ({ min: 0, max: 1, default: start });

/** An instrument that gives out `read(note, params)` while its note is held, so that the engine's decisions can be read off. */
export const probe = (read, definition) =>
  defineInstrument({
    id: "probe",
    params: { wheel: amount(0), breath: amount(0), pressure: amount(0), timbre: amount(0.5) },
    gestures: { modulation: "wheel", breath: "breath", pressure: "pressure", timbre: "timbre" },
    voice: (note, params) => note.gate.mul(read(note, params)),
    ...definition,
  });

/** What a probe gives at each of some times. */
export function readings(instrument, script, times, options) {
  const { sound } = play(instrument, script, Math.max(...times) + 0.01, options);
  return times.map((time) => sound[Math.round(time * RATE)]);
}

export const on = (time, key, channel = 0, velocity = 90) => [time, 0x90 | channel, key, velocity];
export const off = (time, key, channel = 0, velocity = 0) => [time, 0x80 | channel, key, velocity];
export const cc = (time, controller, value, channel = 0) => [time, 0xb0 | channel, controller, value];
export const rpn = (time, number, value, channel = 0) => [
  cc(time, 101, 0, channel),
  cc(time, 100, number, channel),
  cc(time, 6, value, channel),
];

export const sequenceOf = (script, seconds = Math.max(...script.map(([time]) => time))) => ({
  seconds,
  messages: script.toSorted((a, b) => a[0] - b[0]).map(([time, ...bytes]) => ({ time, bytes, port: 0 })),
});
