import { checkKeys, checkNumber } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import { keyToHertz } from "../base/pitch.ts";
import { DEFAULT_SAMPLE_RATE, render } from "../host/render/notes.ts";
import { checkInstrument, type Instrument } from "../model/instrument.ts";
import { checkParam, type ParamValue, type ParamValues, steadyParams } from "../model/params.ts";
import { measureTone, type Tone } from "./tone.ts";
import { Watch } from "./watch.ts";

/** Seconds for a note to settle, and the seconds and cycles over which it is then measured, at least. */
const SETTLING = 0.6;
const WINDOW = 0.4;
const CYCLES = 24;
const USUAL_VELOCITY = 0.63;
const DEFAULT_STEPS = 12;
const MOST_STEPS = 128;

export interface SteadyOptions<Name extends string> {
  /** A MIDI key. The default is the middle of the instrument's range. */
  readonly key?: number;
  /** From 0 to 1. The default is 0.63, which is 80 in MIDI. */
  readonly velocity?: number;
  /** In Hz, if the normal note is not at the key's own pitch, as on `tube`. */
  readonly frequency?: number;
  /** In Hz. The default is 48000. */
  readonly sampleRate?: number;
  /** Values for the parameters that are not varied. The others are at their defaults. */
  readonly params?: ParamValues<Name>;
}

function middleKey({ range: [low, high] }: Instrument): number {
  return Math.round((low + high) / 2);
}

/** Holds one note with no vibrato, drift or swell, and judges its steady part. */
export function playSteady(instrument: Instrument, options: SteadyOptions<string>): Tone {
  const { key = middleKey(instrument), velocity = USUAL_VELOCITY, sampleRate = DEFAULT_SAMPLE_RATE } = options;
  const frequency = checkNumber(
    "frequency",
    options.frequency ?? keyToHertz(checkNumber("key", key, 0, 127)),
    8,
    20000,
    "Hz",
  );
  const seconds = SETTLING + Math.max(WINDOW, CYCLES / frequency);
  const params = { ...steadyParams(instrument), ...options.params };
  const { channels } = render(instrument, {
    notes: [{ key, velocity, duration: seconds }],
    seconds,
    sampleRate,
    voices: 1,
    params,
  });
  return measureTone(channels[0].subarray(Math.round(SETTLING * sampleRate)), sampleRate, frequency);
}

/** How often a bowed string slips in each period, seen under the bow. Slipping twice can leave the pitch as it was. */
function slipsPerPeriod(instrument: Instrument, options: SteadyOptions<string>, frequency: number): number {
  const [periods, looks, points] = [3, 64, 201];
  const watch = new Watch(instrument, {
    sampleRate: options.sampleRate,
    params: { ...steadyParams(instrument), ...options.params },
  });
  watch.strike(options.key ?? middleKey(instrument), options.velocity ?? USUAL_VELOCITY).advance(SETTLING);
  const velocities = Array.from({ length: periods * looks + 1 }, () => {
    const picture = watch.advance(1 / frequency / looks).picture(points);
    const at = Math.round((picture?.exciter ?? 0) * (points - 1));
    return picture ? picture.rightward[at] + picture.leftward[at] : 0;
  });
  const slipping = 0.3 * Math.min(...velocities);
  return velocities.filter((velocity, n) => velocity < slipping && velocities[n - 1] >= slipping).length / periods;
}

function judge(instrument: Instrument, options: SteadyOptions<string>): Tone {
  const tone = playSteady(instrument, options);
  const slipsTwice =
    tone.regime === "normal" &&
    instrument.family === "bowed" &&
    slipsPerPeriod(instrument, options, tone.frequency) > 1.5;
  return slipsTwice ? { ...tone, regime: "overblown" } : tone;
}

/** A parameter's name, for 12 even steps over its range, or a name and up to 128 values. */
export type Axis<Name extends string> = Name | { readonly param: Name; readonly values: readonly ParamValue[] };

/** The note that `playability` tries, and the two parameters that it varies. */
export interface PlayabilityOptions<Name extends string> extends SteadyOptions<Name> {
  /** The parameter that varies along each row. */
  readonly x: Axis<Name>;
  /** The parameter that varies from row to row. */
  readonly y: Axis<Name>;
  /** Told the part that is done, after each row. */
  readonly onProgress?: (done: number) => void;
}

/** A map of where an instrument speaks. */
export interface Playability {
  /** The values along each row. */
  readonly x: readonly number[];
  /** The value for each row. */
  readonly y: readonly number[];
  /** A row for each y, with a tone for each x. */
  readonly tones: readonly (readonly Tone[])[];
}

function resolveAxis(instrument: Instrument, axis: Axis<string>): { param: string; values: number[] } {
  const param = typeof axis === "object" ? axis?.param : axis;
  checkKeys(`${instrument.id} parameter`, { [param]: 0 }, Object.keys(instrument.params));
  const { min, max, choices, whole } = instrument.params[param];
  const steps = choices?.length ?? (whole ? Math.min(DEFAULT_STEPS, max - min + 1) : DEFAULT_STEPS);
  const step = (i: number): number => Math.min(max, min + ((max - min) * i) / (steps - 1));
  const values =
    typeof axis === "object"
      ? axis.values
      : Array.from({ length: steps }, (_, i) => (whole ? Math.round(step(i)) : step(i)));
  if (!Array.isArray(values) || !values.length || values.length > MOST_STEPS) {
    throw new WindwireError("bad-value", `the axis of ${param} needs from 1 to ${MOST_STEPS} values`);
  }
  return { param, values: values.map((value) => checkParam(instrument, param, value)) };
}

/**
 * Plays one note at every pair of values of two parameters, and says of each whether it is silent, normal,
 * overblown or rough. A bowed string that slips twice a period counts as overblown.
 *
 * @example
 * playability(violin, { key: 62, x: "bowPosition", y: "bowForce" }).tones[3][5].regime;
 */
export function playability<Name extends string>(
  instrument: Instrument<Name>,
  options: PlayabilityOptions<NoInfer<Name>>,
): Playability {
  checkKeys("option", options, ["x", "y", "key", "velocity", "frequency", "sampleRate", "params", "onProgress"]);
  const [x, y] = [options.x, options.y].map((axis) => resolveAxis(checkInstrument(instrument), axis));
  if (x.param === y.param)
    throw new WindwireError("bad-value", `x and y must be different parameters, not both ${x.param}`);
  const tones = y.values.map((up, row) => {
    const across = x.values.map((along) =>
      judge(instrument, { ...options, params: { ...options.params, [x.param]: along, [y.param]: up } }),
    );
    options.onProgress?.((row + 1) / y.values.length);
    return across;
  });
  return { x: x.values, y: y.values, tones };
}
