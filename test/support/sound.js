import { Spectrum } from "../../src/base/spectrum.ts";
import { eventOf } from "../../src/music/midi/decode.ts";
import { effectEngine } from "../../src/host/render/effect.ts";
import { synthEngine } from "../../src/host/render/notes.ts";
import { newBlock } from "../../src/host/render/offline.ts";
import { defineEffect } from "windwire/model";

export const RATE = 48000;
export const hertz = (key) => 440 * 2 ** ((key - 69) / 12);
export const cents = (got, want) => 1200 * Math.log2(got / want);
export const decibels = (amplitude) => 20 * Math.log10(amplitude);
export const during = (samples, from, to, rate = RATE) =>
  samples.subarray(Math.round(from * rate), Math.round(to * rate));
export const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
export const energy = (samples) => samples.reduce((total, sample) => total + sample * sample, 0);
export const level = (samples) => 10 * Math.log10(energy(samples) / samples.length);
export const impulse = (length) => Float32Array.from({ length }, (_, n) => Number(n === 0));
export const sine = (frequency, length, rate = RATE) =>
  Float32Array.from({ length }, (_, n) => Math.sin((2 * Math.PI * frequency * n) / rate));

/** The largest difference between two sounds. Two silences would agree whatever had been done to them, so they are refused. */
export function difference(a, b) {
  if (peak(a) === 0 && peak(b) === 0) throw new Error("both sounds are silent");
  return a.length === b.length ? peak(Float64Array.from(a, (sample, n) => sample - b[n])) : Infinity;
}

/** The strongest partial within `reach` of a frequency, as a part of it. */
export function partial(samples, near, rate = RATE, reach = 0.04) {
  const { frequency, power } = new Spectrum(samples, rate).partial(near * (1 - reach), near * (1 + reach));
  return { frequency, level: 10 * Math.log10(power) };
}

/** The gain, and the phase delay in samples, of an impulse response at one frequency. */
export function response(samples, frequency, rate = RATE) {
  const omega = (2 * Math.PI * frequency) / rate;
  let [re, im] = [0, 0];
  samples.forEach((sample, n) => {
    re += sample * Math.cos(omega * n);
    im -= sample * Math.sin(omega * n);
  });
  return { gain: Math.hypot(re, im), delay: -Math.atan2(im, re) / omega };
}

/** The level of the loudest 2 ms of what lies far above the sound's own partials: a click shows there. */
export function clickLevel(samples) {
  let sharp = Float64Array.from(samples);
  for (let order = 0; order < 8; order++) sharp = sharp.subarray(1).map((sample, n) => (sample - sharp[n]) / 2);
  let loudest = -Infinity;
  for (let at = 0; at + 96 <= sharp.length; at += 48) loudest = Math.max(loudest, level(sharp.subarray(at, at + 96)));
  return loudest;
}

/** Runs an engine for `frames` samples, in blocks whose sizes `nextSize` gives. */
export function run(engine, frames, nextSize = () => 128, input = []) {
  const [left, right] = [new Float32Array(frames), new Float32Array(frames)];
  for (let at = 0; at < frames;) {
    const count = Math.min(nextSize(), frames - at);
    const block = {
      ...newBlock(0),
      left: left.subarray(at),
      right: right.subarray(at),
      input: input.map((side) => side.subarray(at)),
    };
    engine.process(block, count);
    at += count;
  }
  return [left, right];
}

/** Plays `[seconds, ...bytes]` MIDI messages and `[seconds, event]` events. Returns the left channel and the engine. */
export function play(instrument, script, seconds, { nextSize, ...options } = {}) {
  const engine = synthEngine(instrument, options);
  for (const [time, ...bytes] of script) {
    const frame = Math.round(time * engine.sampleRate);
    engine.schedule(typeof bytes[0] === "object" ? { slot: 0, ...bytes[0], frame } : eventOf(bytes, 0, frame));
  }
  const [sound, right] = run(engine, Math.round(seconds * engine.sampleRate), nextSize);
  return { sound, right, engine };
}

/** Compiles `build(input)`, which may return two outputs, and runs `input` through it. */
export function filter(build, input, rate = RATE) {
  const effect = defineEffect({ id: "test", process: ([left]) => build(left) });
  return run(effectEngine(effect, rate), input.length, () => 128, [input]);
}

/** Seconds to fall by 60 dB, from the slope of Schroeder's backward integral between -5 and -35 dB. */
export function reverberationTime(samples, rate = RATE) {
  const total = energy(samples);
  const crossing = (drop) => {
    let left = total;
    return samples.findIndex((sample) => (left -= sample * sample) < total * 10 ** (-drop / 10));
  };
  return (2 * (crossing(35) - crossing(5))) / rate;
}

/** `samples` later by a whole number of samples, and scaled. */
export const shifted = (samples, by, gain = 1) => samples.map((_, n) => gain * (samples[n - by] ?? 0));

/** The middle of the power spectrum up to `highest`, in Hz. */
export function centroid(samples, highest = 10000, rate = RATE) {
  const spectrum = new Spectrum(samples, rate);
  const bands = Array.from({ length: highest / 50 }, (_, i) => spectrum.band(50 * i, 50 * i + 50));
  return bands.reduce((sum, power, i) => sum + power * (50 * i + 25), 0) / bands.reduce((a, b) => a + b);
}
