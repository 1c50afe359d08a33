/** What one note's exciter meets, and what it does about it. */
import {
  exciterCurve,
  type ExciterCurve,
  type Impedance,
  inputImpedance,
  type Instrument,
  loadPreset,
  measurePartials,
  render,
} from "windwire/core";
import { keyToHertz } from "windwire/model";
import type { Params } from "../state/values.ts";

export interface Encounter extends Pick<Impedance, "quantity"> {
  /** In dB over what it would be if no wave came back. */
  readonly curve: { readonly x: number[]; readonly y: number[] };
  /** In Hz. */
  readonly peaks: readonly number[];
  readonly partials: readonly number[];
  readonly exciter: ExciterCurve;
}

/** The harmonics that are plotted, and about how many points that takes. */
const HARMONICS = 8.5;
const POINTS = 1200;
/** In dB below the strongest: a partial that is fainter is not marked. */
const FAINTEST = 45;

/** Of each stretch it keeps the lowest and the highest bin, so that no narrow peak is lost. */
function curveOf({ frequencies, magnitude, characteristic }: Impedance, lowest: number): Encounter["curve"] {
  const stride = Math.ceil((2 * frequencies.length) / POINTS);
  const kept = new Set<number>();
  for (let from = Math.ceil(lowest / frequencies[1]); from < frequencies.length; from += stride) {
    const stretch = magnitude.subarray(from, from + stride);
    for (const value of [Math.min(...stretch), Math.max(...stretch)]) kept.add(from + stretch.indexOf(value));
  }
  const bins = [...kept].toSorted((a, b) => a - b);
  return {
    x: bins.map((k) => frequencies[k]),
    y: bins.map((k) => Math.max(-40, 20 * Math.log10(magnitude[k] / characteristic))),
  };
}

/** The instrument that was asked about last, so that it is compiled once. */
let known: { readonly preset: string; readonly instrument: Instrument } | undefined;

/** `preset` is as `savePreset` writes it. If the instrument has nothing to measure, the reason is returned. */
export function encounter(preset: string, params: Params, key: number, velocity: number): Encounter | string {
  known = known?.preset === preset ? known : { preset, instrument: loadPreset(preset).instrument };
  const [{ instrument }, pitch] = [known, keyToHertz(key)];
  try {
    const highest = Math.min(20000, HARMONICS * pitch);
    const impedance = inputImpedance(instrument, { key, params, highest });
    const settling = instrument.excitation === "sustained" ? 0.4 : 0;
    const steady = { ...params, ...("vibrato" in params && { vibrato: 0 }) };
    const { channels, sampleRate } = render(instrument, {
      notes: [{ key, velocity, duration: 2 }],
      seconds: settling + 0.61,
      params: steady,
    });
    const partials = measurePartials({ channels: [channels[0].slice(settling * sampleRate)], sampleRate }, 60);
    const least = Math.max(-45, ...partials.map(({ level }) => level)) - FAINTEST;
    return {
      quantity: impedance.quantity,
      curve: curveOf(impedance, pitch / 8),
      peaks: impedance.peaks.map(({ frequency }) => frequency).filter((frequency) => frequency > pitch / 12),
      partials: partials
        .filter(({ frequency, level }) => frequency < highest && level > least)
        .map(({ frequency }) => frequency),
      exciter: exciterCurve(instrument, { key, velocity, params }),
    };
  } catch (error) {
    return (error as Error).message.replace(/^\S+/, "It");
  }
}
