import { checkKeys, checkNumber } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";
import { boreProfile, type BoreSection, type Port } from "../model.ts";
import { DEFAULT_SAMPLE_RATE } from "../render/notes.ts";
import { impulseResponse } from "./response.ts";
import { transform } from "./spectrum.ts";

export interface Impedance {
  /** In Hz, evenly spaced and under 1 Hz apart. */
  readonly frequencies: Float64Array;
  /** Pressure over flow, in Pa·s/m³ for a bore given in metres, and its phase in radians. */
  readonly magnitude: Float64Array;
  readonly phase: Float64Array;
  /** The wave impedance at the mouth, in the same units. */
  readonly characteristic: number;
  /** The resonances at which a reed or lips can play, rising. */
  readonly peaks: readonly { readonly frequency: number; readonly magnitude: number }[];
}

export interface ImpedanceOptions {
  /** The default is 48000. */
  readonly sampleRate?: number;
  /** In Hz. The default is 4000. */
  readonly highest?: number;
}

/** Seconds of response that are taken at least. A peak 5 Hz wide has fallen by over 130 dB by then. */
const SECONDS = 1.3;

/** A resonance's 1 / |Z|² is a parabola round its peak, so three bins place it. */
function peaksOf(magnitude: Float64Array, step: number): Impedance["peaks"] {
  return [...magnitude.keys()].flatMap((k) => {
    if (!(magnitude[k] > magnitude[k - 1] && magnitude[k] >= magnitude[k + 1])) return [];
    const [before, at, after] = [-1, 0, 1].map((side) => magnitude[k + side] ** -2);
    const shift = (before - after) / (2 * (before - 2 * at + after));
    return {
      frequency: (k + shift) * step,
      magnitude: Math.max(at / 100, at - ((before - after) * shift) / 4) ** -0.5,
    };
  });
}

/**
 * The input impedance of a bore, measured by puffing into the compiled waveguide with its mouth shut. The bore is a
 * list of sections, or a function that builds one from parts and returns its mouth.
 *
 * @example
 * inputImpedance([{ length: 0.3, radius: 0.007 }, { length: 0.2, radius: 0.012 }]).peaks[0].frequency;
 * inputImpedance(() => cone({ length: 0.9, radius: 0.006, endRadius: 0.03 }).port);
 */
export function inputImpedance(bore: readonly BoreSection[] | (() => Port), options: ImpedanceOptions = {}): Impedance {
  checkKeys("option", options, ["sampleRate", "highest"]);
  const { sampleRate = DEFAULT_SAMPLE_RATE } = options;
  const size = 2 ** Math.ceil(Math.log2(SECONDS * sampleRate));
  let characteristic = 1;
  const [pressure] = impulseResponse(
    (flow) => {
      const port = typeof bore === "function" ? bore() : boreProfile(bore).port;
      if (!port?.impedance?.constant)
        throw new WindwireError("bad-model", "a bore's function must return a port of fixed impedance");
      characteristic = port.impedance.constant;
      port.send(port.incoming.add(flow));
      return port.incoming.mul(2).add(flow);
    },
    { sampleRate, seconds: Number.isFinite(size) ? size / sampleRate : 0 },
  ).channels;
  const highest = checkNumber("highest", options.highest ?? Math.min(4000, sampleRate / 2), 1, sampleRate / 2, "Hz");
  const bins = transform(pressure, size);
  const step = sampleRate / size;
  const frequencies = Float64Array.from({ length: Math.floor(highest / step) + 1 }, (_, k) => k * step);
  const magnitude = frequencies.map((_, k) => characteristic * Math.hypot(bins[2 * k], bins[2 * k + 1]));
  const phase = frequencies.map((_, k) => Math.atan2(bins[2 * k + 1], bins[2 * k]));
  return {
    frequencies,
    magnitude,
    phase,
    characteristic,
    peaks: peaksOf(magnitude, step).filter((peak) => peak.magnitude > characteristic / 10),
  };
}
