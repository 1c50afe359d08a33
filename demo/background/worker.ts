/** The measurements and renders that would stall the page. */
import { expose } from "comlink";
import {
  examinePatch,
  frequencyResponse,
  impulseResponse,
  inputImpedance,
  type Instrument,
  instrumentFrom,
  instruments,
  type MeasuredPartial,
  measurePartials,
  type Patch,
  type PatchExamination,
  patchFault,
  playability,
  type PlayabilityOptions,
  render,
  type Sequence,
  type Tone,
  tubeSections,
} from "windwire/core";
import { keyToHertz, type PackedModel, packModel, SPEED_OF_SOUND } from "windwire/model";
import type { Sheet } from "../music/sheet.ts";
import type { Params } from "../state/values.ts";
import { encounter } from "./note.ts";
import { recording } from "./recording.ts";
import { STRUCTURES } from "./structures.ts";

export interface Curve {
  readonly x: number[];
  readonly y: number[];
}

const decibels = (ratio: number): number => 20 * Math.log10(Math.max(1e-5, ratio));
const POINTS = 1200;
/** The harmonics over which a patch is plotted. */
const HARMONICS = 8.3;
/** In samples, either side of an echo. */
const SPREAD = 4;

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

/** An echo that falls between two samples is spread over a few. This gives each its whole height, at its own time. */
function gathered(samples: Float32Array, delay: number): Float32Array {
  const whole = Float32Array.from(samples);
  for (let at = delay; delay > 2 * SPREAD && at + SPREAD < whole.length; at += delay) {
    const near = whole.subarray(Math.round(at) - SPREAD, Math.round(at) + SPREAD + 1);
    const height = near.reduce((total, sample) => total + sample);
    near.fill(0)[SPREAD] = height;
  }
  return whole;
}

export interface Examined extends Pick<PatchExamination, "guides" | "scattering"> {
  readonly fault?: string;
  /** Of the lowest partial, in Hz. */
  readonly frequency?: number;
  readonly quantity: string;
  readonly response: Curve;
  readonly partials: readonly MeasuredPartial[];
}

/** The patch that was built last. */
let built: { patch: Patch; instrument: Instrument; sampleRate: number } | undefined;

const jobs = {
  build(patch: Patch, sampleRate: number): PackedModel {
    const instrument = instrumentFrom(patch);
    const packed = packModel(instrument, sampleRate);
    built = { patch, instrument, sampleRate };
    return packed;
  },

  examine(node: string | undefined, key: number, given: Params): Examined | undefined {
    if (!built) return undefined;
    const { patch, instrument, sampleRate } = built;
    const known = Object.entries(patch.params ?? {}).filter(
      ([name, { min, max }]) => given[name] >= min && given[name] <= max,
    );
    const params = Object.fromEntries(known.map(([name]) => [name, given[name]]));
    const { guides, scattering, responseAt } = examinePatch(patch, { key, params });
    const x = Array.from({ length: POINTS }, (_, i) => keyToHertz(key) * (0.2 + (HARMONICS * i) / POINTS));
    const { quantity, magnitude } = responseAt(
      node !== undefined && Object.hasOwn(patch.nodes, node) ? node : Object.keys(patch.nodes)[0],
      x,
    );
    const fault = patchFault(instrument, { key, params, sampleRate });
    const settling = instrument.excitation === "sustained" ? 0.4 : 0;
    const { channels } = render(instrument, {
      notes: [{ key, duration: 2 }],
      seconds: settling + 0.6,
      sampleRate,
      params,
    });
    const partials = measurePartials(
      { channels: [channels[0].slice(Math.floor(settling * sampleRate))], sampleRate },
      60,
    );
    const strongest = Math.max(-50, ...partials.map(({ level }) => level));
    return {
      guides,
      scattering,
      fault: fault?.message,
      frequency: partials[0]?.frequency,
      quantity,
      response: { x, y: magnitude.map(decibels) },
      partials: partials.filter(({ frequency, level }) => frequency < x[POINTS - 1] && level > strongest - 40),
    };
  },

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
    const detour = Math.hypot(params.distance, 2 * params.height) - params.distance;
    const delay = id === "echo" ? detour / SPEED_OF_SOUND : params.delay / 1000;
    const top = delay > 0 ? Math.min(20000, 10 / delay) : 10000;
    const frequencies = Array.from({ length: 801 }, (_, k) => (top * k) / 800);
    const [{ magnitude }] = frequencyResponse(STRUCTURES[id], {
      params,
      frequencies,
      seconds: Math.min(2, all.length / sampleRate),
    }).channels;
    return {
      impulse: thinned(gathered(shown, delay * sampleRate), 1000 / sampleRate),
      frequency: { x: frequencies, y: [...magnitude].map(decibels) },
    };
  },

  /** One row of a map. */
  row(id: string, options: PlayabilityOptions<string>): readonly Tone[] {
    return playability(instruments[id as keyof typeof instruments] as Instrument, options).tones[0];
  },

  async score(file: Uint8Array): Promise<Sequence> {
    return (await import("windwire/notation")).readMusicXml(file);
  },

  async sheet(file: Uint8Array, names: readonly string[]): Promise<Sheet> {
    const [{ musicXmlText }, { sheetOf }] = await Promise.all([
      import("windwire/notation"),
      import("../music/sheet.ts"),
    ]);
    return sheetOf(musicXmlText(file), names);
  },

  recording,
  encounter,
};

export type Jobs = typeof jobs;
expose(jobs);
