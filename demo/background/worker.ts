/** The measurements and renders that would stall the page. */
import { expose, transfer } from "comlink";
import {
  encodeWav,
  frequencyResponse,
  impulseResponse,
  inputImpedance,
  type Instrument,
  instruments,
  loadRack,
  measurePartials,
  type MeasuredPartial,
  type Playability,
  playability,
  type PlayabilityOptions,
  render,
  renderMidi,
  type Sequence,
  tubeSections,
} from "windwire/core";
import type { Params } from "../state/lab.ts";
import { STRUCTURES } from "./structures.ts";

export interface Curve {
  readonly x: number[];
  readonly y: number[];
}

const decibels = (ratio: number): number => 20 * Math.log10(Math.max(1e-5, ratio));
const POINTS = 1200;

/** Keeps the highest and lowest sample of each stretch, so that no echo is lost between the points. */
function thinned(samples: Float32Array, msPerSample: number): Curve {
  const stride = Math.ceil(samples.length / POINTS);
  const places = new Set<number>();
  for (let from = 0; from < samples.length; from += stride) {
    const stretch = samples.subarray(from, from + stride);
    for (const value of [Math.min(...stretch), Math.max(...stretch)]) places.add(from + stretch.indexOf(value));
    places.add(from);
  }
  const kept = [...places].toSorted((a, b) => a - b);
  return { x: kept.map((n) => n * msPerSample), y: kept.map((n) => samples[n]) };
}

const jobs = {
  impedance(params: Params, key: number): Curve & { peaks: { frequency: number; level: number }[] } {
    const { frequencies, magnitude, characteristic, peaks } = inputImpedance(tubeSections(params, key), {
      highest: Math.min(8000, Math.max(200, (1000 / params.length) * 2 ** ((key - 60) / 12))),
    });
    const levelOf = (impedance: number): number => decibels(impedance / characteristic);
    return {
      x: [...frequencies].slice(8),
      y: [...magnitude].slice(8).map(levelOf),
      peaks: peaks.map((peak) => ({ frequency: peak.frequency, level: levelOf(peak.magnitude) })),
    };
  },

  partials(params: Params, key: number): MeasuredPartial[] {
    return measurePartials(render(instruments.string, { notes: [{ key, duration: 1 }], seconds: 0.6, params }), 14);
  },

  response(id: string, params: Params): { impulse: Curve; frequency: Curve } {
    const { channels, sampleRate } = impulseResponse(STRUCTURES[id], { params });
    const [all] = channels;
    const heard = Math.max(
      48,
      all.findLastIndex((sample) => Math.abs(sample) > (id === "room" ? 1e-4 : 3e-3)),
    );
    const shown = Float32Array.from({ length: Math.ceil(1.15 * heard) }, (_, n) => all[n] ?? 0);
    // A comb's teeth are 1 / delay apart, and the plot holds ten of them.
    const firstEcho = all.findIndex((sample, n) => n > 2 && Math.abs(sample) > 1e-2);
    const delay = id === "echo" ? firstEcho / sampleRate : params.delay / 1000;
    const top = delay > 0 ? Math.min(20000, 10 / delay) : 10000;
    const frequencies = Array.from({ length: 801 }, (_, k) => (top * k) / 800);
    const [{ magnitude }] = frequencyResponse(STRUCTURES[id], {
      params,
      frequencies,
      seconds: Math.min(2, all.length / sampleRate),
    }).channels;
    return {
      impulse: thinned(shown, 1000 / sampleRate),
      frequency: { x: frequencies, y: [...magnitude].map(decibels) },
    };
  },

  map(id: string, options: PlayabilityOptions<string>, onProgress: (done: number) => void): Playability {
    return playability(instruments[id as keyof typeof instruments] as Instrument, { ...options, onProgress });
  },

  wav(sequence: Sequence, rack: string, onProgress: (done: number) => void): Uint8Array<ArrayBuffer> {
    let told = 0;
    const sound = renderMidi(sequence, {
      rack: loadRack(rack),
      onProgress: (done) => done > told + 0.01 && onProgress((told = done)),
    });
    const file = encodeWav(sound);
    return transfer(file, [file.buffer]);
  },
};

export type Jobs = typeof jobs;
expose(jobs);
