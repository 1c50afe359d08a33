/** A bore's impedance or admittance as a sum of resonances, which is a filter that can never add energy. */
import { Complex, ONE } from "../../base/complex.ts";
import { type Impedance, type Peak, peaksOf } from "./impedance.ts";

export interface Resonances {
  /** As the geometry has them, rising. Magnitudes are over the mouth's own impedance or admittance. */
  readonly peaks: readonly Peak[];
  /** One for each, such that their sum, with the tail, has those peaks. */
  readonly modes: readonly Peak[];
  /** In Hz: above this nothing comes back, and the mouth sees an endless tube. */
  readonly tail: number;
}

const MOST_MODES = 20;
/** A peak counts if it is this many times as high as the dips beside it. */
const STANDING = 1.3;
const LEAST_Q = 3;
/** The modes that are left out would add as much inertia as a tail from this many times the last one's frequency. */
const TAIL = 1.6;
const PASSES = 4;

function sumAt({ modes, tail }: Omit<Resonances, "peaks">, frequency: number): Complex {
  const rising = new Complex(0, frequency / tail);
  return modes.reduce(
    (total, mode) =>
      total.add(
        ONE.div(new Complex(1, mode.q * (frequency / mode.frequency - mode.frequency / frequency))).scale(
          mode.magnitude,
        ),
      ),
    rising.div(rising.add(ONE)),
  );
}

/** Its neighbours' skirts move each peak, so each mode is moved the other way. */
function corrected(sum: Omit<Resonances, "peaks">, wanted: Peak, mode: Peak): Peak {
  const step = wanted.frequency / wanted.q / 20;
  const [before, at, after] = [-1, 0, 1].map((side) => 1 / sumAt(sum, wanted.frequency + side * step).norm);
  const bend = before - 2 * at + after;
  const off = bend > 0 ? Math.max(-6, Math.min(6, (before - after) / (2 * bend))) * step : 0;
  const raising = Math.max(0.7, Math.min(1.4, wanted.magnitude * Math.sqrt(at)));
  return { frequency: mode.frequency - off, magnitude: mode.magnitude * raising, q: mode.q };
}

/** With `dips`, they are those of the admittance, at which a jet plays. */
export function resonancesOf({ frequencies, magnitude, characteristic }: Impedance, dips: boolean): Resonances {
  const step = frequencies[1];
  const curve = magnitude.map((each) => (dips ? characteristic / each : each / characteristic));
  const all = peaksOf(curve, step);
  const lowestBetween = (from = 0, to = frequencies[frequencies.length - 1]): number =>
    curve.subarray(Math.round(from / step), Math.round(to / step) + 1).reduce((a, b) => Math.min(a, b), Infinity);
  const peaks = all
    .filter(
      ({ frequency, magnitude: height }, i) =>
        height >
        STANDING *
          Math.max(lowestBetween(all[i - 1]?.frequency, frequency), lowestBetween(frequency, all[i + 1]?.frequency)),
    )
    .slice(0, MOST_MODES)
    .map((peak) => ({ ...peak, q: Math.max(LEAST_Q, peak.q) }));
  const tail = TAIL * (peaks.at(-1)?.frequency ?? 1000);
  let modes = peaks;
  for (let pass = 0; pass < PASSES; pass++)
    modes = modes.map((mode, i, before) => corrected({ modes: before, tail }, peaks[i], mode));
  return { peaks, modes, tail };
}
