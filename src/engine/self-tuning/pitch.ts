import { Spectrum } from "../../base/spectrum.ts";
import type { Heard } from "./trial.ts";

/** A note is looked for between these multiples of its frequency. */
const LOWEST = 0.45;
const HIGHEST = 4.2;
/** A partial counts if it has this part of the strongest one's power, and this mean square at least. */
const FAINTEST_PART = 1e-3;
const FAINTEST = 1e-10;
/** It has to hold this part of the power within so many widths of its peak, or it is only noise. */
const CLEAN = { part: 0.7, lobes: 4 };

/** The cents by which the partial that is nearest to `frequency` lies above it. Undefined if there is no tone. */
export function centsAbove({ samples, sampleRate, peak }: Heard, frequency: number): number | undefined {
  if (!Number.isFinite(peak)) return undefined;
  const spectrum = new Spectrum(samples, sampleRate);
  const { power, step, lobe } = spectrum;
  const [first, last] = [LOWEST, HIGHEST].map((ratio) => Math.round((ratio * frequency) / step));
  const floor = FAINTEST_PART * Math.max(...power.subarray(first, last));
  const reach = Math.ceil((1.5 * lobe) / step);
  let nearest: number | undefined;
  for (let k = first; k < Math.min(last, power.length); k++) {
    if (power[k] < floor || power.subarray(Math.max(0, k - reach), k + reach + 1).some((other) => other > power[k]))
      continue;
    const partial = spectrum.partial((k - 1) * step, (k + 1) * step);
    const around = spectrum.band(k * step - CLEAN.lobes * lobe, k * step + CLEAN.lobes * lobe);
    if (partial.power < FAINTEST || partial.power < CLEAN.part * around) continue;
    const cents = 1200 * Math.log2(partial.frequency / frequency);
    if (Math.abs(cents) < Math.abs(nearest ?? Infinity)) nearest = cents;
  }
  return nearest;
}
