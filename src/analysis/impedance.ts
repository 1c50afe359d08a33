import { checkSurroundings, type Surroundings, SURROUNDINGS } from "../workshop/bore/air.ts";
import { checkInstrument, type Instrument } from "../model/instrument.ts";
import { noteImpedance } from "./note-impedance.ts";
import type { NoteConditions } from "./probe.ts";
import { checkBore, fingeringFor } from "../workshop/bore/checks.ts";
import type { BoreGeometry } from "../workshop/bore/geometry.ts";
import { geometryImpedance, type Impedance, listed, peaksOf } from "../workshop/bore/impedance.ts";
import { profileOf } from "../workshop/bore/shapes.ts";
import { checkKeys, checkNumber } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import { boreProfile, type BoreSection, type Port } from "windwire/model";
import { DEFAULT_SAMPLE_RATE } from "../host/render/notes.ts";
import { impulseResponse } from "./response.ts";
import { transform } from "../base/spectrum.ts";

/** How `inputImpedance` measures. A key and parameters are for an instrument, and the surroundings for a geometry. */
export interface ImpedanceOptions extends NoteConditions, Surroundings {
  /** The highest frequency to measure, in Hz. The default is 4000, or more for an instrument's highest notes. */
  readonly highest?: number;
  /** For a geometry: a name from its chart, or how far each hole is closed. The default is the first. */
  readonly fingering?: string | readonly number[];
}

const HIGHEST = 4000;
/** Seconds of response that are taken at least. A peak 5 Hz wide has fallen by over 130 dB by then. */
const SECONDS = 1.3;

/** Measures the compiled waveguide, by puffing into it with its mouth shut. */
function measuredImpedance(bore: readonly BoreSection[] | (() => Port), options: ImpedanceOptions): Impedance {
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
  const highest = checkNumber("highest", options.highest ?? Math.min(HIGHEST, sampleRate / 2), 1, sampleRate / 2, "Hz");
  const bins = transform(pressure, size);
  const step = sampleRate / size;
  const frequencies = Float64Array.from({ length: Math.floor(highest / step) + 1 }, (_, k) => k * step);
  const magnitude = frequencies.map((_, k) => characteristic * Math.hypot(bins[2 * k], bins[2 * k + 1]));
  const phase = frequencies.map((_, k) => Math.atan2(bins[2 * k + 1], bins[2 * k]));
  return {
    quantity: "impedance",
    frequencies,
    magnitude,
    phase,
    characteristic,
    peaks: listed(peaksOf(magnitude, step), characteristic),
  };
}

/**
 * What an exciter meets. An instrument's is measured on its own waveguides, as they stand for one key. A geometry's is worked
 * out by transfer matrices. A list of sections, or a function that builds a bore from parts and returns its mouth, is compiled
 * and measured.
 *
 * @example
 * inputImpedance(clarinet, { key: 55 }).peaks;
 * inputImpedance(readBore(text), { fingering: "low", temperature: 25 }).peaks[0].frequency;
 * inputImpedance([{ length: 0.3, radius: 0.007 }, { length: 0.2, radius: 0.012 }]);
 * inputImpedance(() => cone({ length: 0.9, radius: 0.006, endRadius: 0.03 }).port);
 */
export function inputImpedance(
  bore: Instrument | BoreGeometry | readonly BoreSection[] | (() => Port),
  options: ImpedanceOptions = {},
): Impedance {
  if (typeof bore === "object" && bore && "kind" in bore) {
    checkKeys("option", options, ["key", "params", "highest", "sampleRate"]);
    return noteImpedance(checkInstrument(bore), options, options.highest);
  }
  if (typeof bore !== "object" || !bore || !("pieces" in bore)) return measuredImpedance(bore, options);
  checkKeys("option", options, ["fingering", ...SURROUNDINGS, "highest", "sampleRate"]);
  const fingering = fingeringFor(checkBore(bore), options.fingering);
  const highest = checkNumber("highest", options.highest ?? HIGHEST, 1, 24000, "Hz");
  return geometryImpedance(bore, profileOf(bore), fingering, checkSurroundings(options), highest);
}
