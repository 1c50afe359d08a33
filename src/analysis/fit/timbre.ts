/** Timbre as power in bands of harmonics, at one time for a held note and at three for a free one. */
import { Spectrum } from "../../base/spectrum.ts";
import { spectrumOf, TOP } from "./partials.ts";
import type { Sound, Take } from "./take.ts";

export type Window = readonly [from: number, to: number];

/** The power within half a harmonic of one, and where most of it lies, in Hz. */
export interface Cell {
  readonly power: number;
  readonly frequency: number;
}

/** By window, by band, the cells. */
export type Cells = readonly (readonly (readonly Cell[])[])[];

/** By window and band, in dB below the first window's whole. */
export type Timbre = readonly (readonly number[])[];

/** The first harmonic of each band. The ear tells low ones apart, and pools high ones. */
export const BANDS = [1, 2, 3, 4, 5, 6, 7, 9, 12, 17, 24, 33, 49, 81];
/** In dB: less than this is not compared. */
export const FLOOR = -60;
const FREE: readonly Window[] = [
  [0, 0.2],
  [0.3, 0.7],
  [1, 1.6],
];

/** Those that a take is long enough for. A short one has them closer together. */
export function windowsOf({ samples, sampleRate, isHeld, strong }: Take): Window[] {
  if (isHeld) return [[Math.min(0.5, 0.3 * strong), Math.min(1.5, 0.9 * strong)]];
  const part = Math.min(1, samples.length / sampleRate / FREE[2][1]);
  return FREE.map(([from, to], i) => (i ? [from * part, to * part] : [0, Math.min(to, 0.6 * part)]));
}

/** `highest` is in harmonics. */
export function cellsOf(sound: Sound, windows: readonly Window[], pitch: number, highest: number): Cells {
  const firsts = BANDS.filter((k) => k + 0.5 < highest || k === 1);
  return windows.map((window) => {
    const { power, step } = spectrumOf(sound, ...window);
    return firsts.map((first, band) =>
      Array.from({ length: (firsts[band + 1] ?? Math.ceil(highest + 0.5)) - first }, (_, i) => {
        let [total, moment] = [1e-24, 1e-24 * (first + i) * pitch];
        for (
          let k = Math.ceil(((first + i - 0.5) * pitch) / step);
          k * step < Math.min(first + i + 0.5, highest) * pitch && k < power.length;
          k++
        ) {
          total += power[k];
          moment += power[k] * k * step;
        }
        return { power: total, frequency: moment / total };
      }),
    );
  });
}

export const powerOf = (cells: readonly Cell[]): number => cells.reduce((total, { power }) => total + power, 0);

export function timbreOf(cells: Cells): Timbre {
  const whole = powerOf(cells[0].flat());
  return cells.map((bands) => bands.map((band) => Math.max(FLOOR, 10 * Math.log10(powerOf(band) / whole))));
}

/** How many harmonics of a pitch a recording can hold. */
export function harmonicsIn({ sampleRate }: Sound, pitch: number): number {
  return Math.min(TOP, 0.46 * sampleRate) / pitch;
}

/** A take's timbre, less the hum and hiss that were there before it. */
export function heardTimbre(take: Take, windows: readonly Window[], pitch: number): Timbre {
  const cells = cellsOf(take, windows, pitch, harmonicsIn(take, pitch));
  if (take.before.length < 0.1 * take.sampleRate) return timbreOf(cells);
  const noise = new Spectrum(take.before, take.sampleRate);
  const clean = ({ power, frequency }: Cell): Cell => {
    const k = Math.round(frequency / pitch);
    return { frequency, power: Math.max(power / 100, power - 1.3 * noise.band((k - 0.5) * pitch, (k + 0.5) * pitch)) };
  };
  return timbreOf(cells.map((bands) => bands.map((band) => band.map(clean))));
}

/** The mean difference in dB, over the bands in which either has sound. */
export function distanceOf(a: Timbre, b: Timbre): number {
  const gaps = a.flatMap((bands, w) =>
    bands.flatMap((level, i) => (Math.max(level, b[w][i]) > FLOOR ? Math.abs(level - b[w][i]) : [])),
  );
  return gaps.reduce((total, gap) => total + gap, 0) / gaps.length;
}
