import { Complex } from "../../base/complex.ts";
import type { BoreFingering, BoreGeometry } from "./geometry.ts";
import { pathOf } from "./path.ts";
import type { ProfilePoint } from "./shapes.ts";
import { airAt, type Surroundings } from "./air.ts";
import { atMouth, type PressureAndFlow, waveImpedance } from "./transfer.ts";

/** How a bore or a string answers what drives it, at each frequency. */
export interface Impedance {
  /** What `magnitude` and `phase` are of. It is the admittance, or 1 over the impedance, for a jet and for a string, which play where that peaks. */
  readonly quantity: "impedance" | "admittance";
  /** In Hz, evenly spaced and under 1 Hz apart. */
  readonly frequencies: Float64Array;
  /** Pressure over flow, in Pa·s/m³ for a bore given in metres. An instrument's is in the units of its model. */
  readonly magnitude: Float64Array;
  /** In radians. */
  readonly phase: Float64Array;
  /** What it would be if no wave came back, in the same units. */
  readonly characteristic: number;
  /** The resonances at which the exciter can play, rising. */
  readonly peaks: readonly { readonly frequency: number; readonly magnitude: number }[];
}

export interface Peak {
  readonly frequency: number;
  readonly magnitude: number;
  readonly q: number;
}

/** In Hz. */
const STEP = 0.5;
/** Pressure and flow are worked out at this many frequencies in each of their cycles, and interpolated between. */
const PER_CYCLE = 20;
/** Below this many of those steps the boundary layer changes too fast for that, and the steps are this many times finer. */
const LOWEST = { steps: 4, finer: 8 };

/** A bump is only the shoulder of a peak if that is so many times higher, within this part of it, and the dip between is under this factor. */
const SHOULDER = { lower: 1.5, near: 0.07, standing: 2 };

/** A resonance's 1 / |Z|² is a parabola round its peak, so three bins give its place, its height and its width. */
export function peaksOf(magnitude: Float64Array, step: number, least = 0): Peak[] {
  const peaks: Peak[] = [];
  for (let k = 1; k + 1 < magnitude.length; k++) {
    if (!(magnitude[k] > least && magnitude[k] > magnitude[k - 1] && magnitude[k] >= magnitude[k + 1])) continue;
    const [before, at, after] = [-1, 0, 1].map((side) => magnitude[k + side] ** -2);
    const bend = before - 2 * at + after;
    const shift = (before - after) / (2 * bend);
    const lowest = Math.max(at / 100, at - ((before - after) * shift) / 4);
    peaks.push({
      frequency: (k + shift) * step,
      magnitude: lowest ** -0.5,
      q: (k + shift) * Math.sqrt(bend / (8 * lowest)),
    });
  }
  const dipBetween = (a: Peak, b: Peak): number =>
    magnitude
      .subarray(
        Math.round(Math.min(a.frequency, b.frequency) / step),
        Math.round(Math.max(a.frequency, b.frequency) / step) + 1,
      )
      .reduce((dip, each) => Math.min(dip, each), Infinity);
  const isShoulder = (peak: Peak, other: Peak | undefined): boolean =>
    !!other &&
    other.magnitude > SHOULDER.lower * peak.magnitude &&
    Math.abs(other.frequency / peak.frequency - 1) < SHOULDER.near &&
    peak.magnitude < SHOULDER.standing * dipBetween(peak, other);
  return peaks.filter((peak, i) => !isShoulder(peak, peaks[i - 1]) && !isShoulder(peak, peaks[i + 1]));
}

/** Gives `exact` at any frequency above 0, by cubics through its values `step` Hz apart. */
function interpolated(exact: (frequency: number) => PressureAndFlow, step: number): (frequency: number) => Complex {
  const known: PressureAndFlow[] = [];
  const weights = new Float64Array(4);
  // This runs for every bin, and in plain numbers is fast even before it is optimised.
  return (frequency) => {
    const first = Math.max(1, Math.floor(frequency / step) - 1);
    const x = frequency / step - first;
    weights[0] = (-(x - 1) * (x - 2) * (x - 3)) / 6;
    weights[1] = (x * (x - 2) * (x - 3)) / 2;
    weights[2] = (-x * (x - 1) * (x - 3)) / 2;
    weights[3] = (x * (x - 1) * (x - 2)) / 6;
    let pressureRe = 0;
    let pressureIm = 0;
    let flowRe = 0;
    let flowIm = 0;
    for (let i = 0; i < 4; i++) {
      const point = (known[first + i] ??= exact((first + i) * step));
      pressureRe += point[0].re * weights[i];
      pressureIm += point[0].im * weights[i];
      flowRe += point[1].re * weights[i];
      flowIm += point[1].im * weights[i];
    }
    return new Complex(pressureRe, pressureIm).div(new Complex(flowRe, flowIm));
  };
}

/** The impedance of a bore that has been checked, whose wall is `profile`, up to `highest` Hz. */
export function geometryImpedance(
  bore: BoreGeometry,
  profile: readonly ProfilePoint[],
  { closed, bell = 0 }: BoreFingering,
  surroundings: Required<Surroundings>,
  highest: number,
): Impedance {
  const [path, air] = [pathOf(bore, profile, closed), airAt(surroundings)];
  const exact = (frequency: number): PressureAndFlow =>
    atMouth(path, profile[profile.length - 1][1], 1 - bell, frequency, air, surroundings.end);
  const length = path.reduce((total, stretch) => total + ("open" in stretch ? stretch.chimney : stretch.length), 0);
  const step = Math.min(25, air.speed / length / PER_CYCLE);
  const [fine, coarse] = [interpolated(exact, step / LOWEST.finer), interpolated(exact, step)];
  const [frequencies, magnitude, phase] = [0, 1, 2].map(() => new Float64Array(Math.floor(highest / STEP) + 1));
  const ratio = ([pressure, flow]: PressureAndFlow): Complex => pressure.div(flow);
  for (let k = 0; k < frequencies.length; k++) {
    const frequency = (frequencies[k] = k * STEP);
    const impedance =
      frequency < step / LOWEST.finer
        ? ratio(exact(Math.max(frequency, STEP / 100)))
        : (frequency < LOWEST.steps * step ? fine : coarse)(frequency);
    magnitude[k] = Math.sqrt(impedance.norm);
    phase[k] = Math.atan2(impedance.im, impedance.re);
  }
  const characteristic = waveImpedance(air, profile[0][1]);
  return {
    quantity: "impedance",
    frequencies,
    magnitude,
    phase,
    characteristic,
    peaks: listed(peaksOf(magnitude, STEP), characteristic),
  };
}

/** Those that are more than ripples in a dip. */
export function listed(peaks: readonly Peak[], characteristic: number): Impedance["peaks"] {
  return peaks
    .filter(({ magnitude }) => magnitude > characteristic / 10)
    .map(({ frequency, magnitude }) => ({ frequency, magnitude }));
}
