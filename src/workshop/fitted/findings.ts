/**
 * What a search finds is stated against the measurements that it started from. This puts the two together into a recipe that
 * stands alone. Presets of versions 2 and 3 held only the findings, so they are opened this way too, and saved ones test it.
 */
import type { BodyOptions, PullTable } from "windwire/model";
import { keyToHertz } from "../../base/pitch.ts";
import { mapValues } from "../../base/records.ts";
import { FAMILIES, type FamilyName, type FitRecipe, type Measured } from "./recipe.ts";

export const MOST = { notes: 16, modes: 12 };

export interface Start {
  readonly family: FamilyName;
  readonly measured: Measured;
  /** The least and the most that each fitted measurement may be. */
  readonly limits: Readonly<Record<string, readonly number[]>>;
}

export interface Findings {
  readonly name: string;
  /** The keys that were recorded, rising, and each measurement at each of them. */
  readonly keys: readonly number[];
  readonly values: Readonly<Record<string, readonly number[]>>;
  /** Of the body. */
  readonly resonances: readonly (readonly [hertz: number, q: number, decibels: number])[];
  readonly drains: readonly (readonly [hertz: number, q: number, decibelsPerSecond: number])[];
  /** Of a bar, against the first. */
  readonly modes: readonly (readonly [frequency: number, decay: number, decibels: number])[];
  /** In dB. */
  readonly gain: number;
  /** How far the exciter pulls each of some keys, beyond what it did at the start. */
  readonly pull: readonly (readonly [key: number, cents: number])[];
}

type Range = readonly [number, number];
type Curve = (key: number) => number;

/** The many resonances are those of the start, but fainter, and only from this harmonic up, so that they leave the fitted ones alone. */
const DENSE = { held: { share: 0.15, harmonic: 7, lowestHz: 2000 }, free: { share: 0.04, harmonic: 1, lowestHz: 300 } };
/** Below this key a string needs so many allpasses to be as stiff as it should, and above it half as many. */
const LONG_STRING = { key: 45, sections: 12 };
/** The keys either side of those recorded that a bar or a plucked string is made for. */
const REACH = 12;

function through(points: readonly (readonly [number, number])[]): Curve {
  return (x) => {
    const next = points.findIndex(([at]) => at >= x);
    if (next <= 0) return points.at(next)?.[1] ?? 0;
    const [[x0, y0], [x1, y1]] = [points[next - 1], points[next]];
    return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
  };
}

const inLogarithms =
  (points: readonly (readonly [number, number])[]): Curve =>
  (x) =>
    Math.exp(through(points.map(([at, y]) => [at, Math.log(Math.max(1e-9, y))]))(x));
const spaced = ([low, high]: Range, count: number): number[] =>
  Array.from({ length: count }, (_, i) => low + ((high - low) * i) / (count - 1));

/** A family gives a measurement as pairs of a key and a value, as a middle value and a factor for each octave, or at evenly spaced keys. */
function curveOf(measurement: unknown, range: Range): Curve {
  const values = measurement as number[];
  if (Array.isArray(values[0])) return inLogarithms(measurement as [number, number][]);
  if (values.length === 2) return (key) => values[0] * values[1] ** ((key - (range[0] + range[1]) / 2) / 12);
  return inLogarithms(spaced(range, values.length).map((key, i) => [key, values[i]]));
}

/** A measurement's value at a key, before it is fitted. */
export function usualValue({ measured }: Start, name: string, key: number): number {
  return curveOf(measured[name], measured.range as Range)(key);
}

/** The measurement in its family's form, with the slope that it had where the recordings do not give one. */
function fitted(start: Start, { keys, values }: Findings, name: string, range: Range): unknown {
  const [least, most] = start.limits[name];
  const usual = start.measured[name] as unknown[];
  const factor = inLogarithms(keys.map((key, i) => [key, values[name][i] / usualValue(start, name, key)]));
  const at = (key: number): number => usualValue(start, name, key) * factor(key);
  const kept = (value: number): number => Math.min(most, Math.max(least, value));
  const [first, last] = [keys[0], keys[keys.length - 1]];
  if (Array.isArray(usual[0]))
    return [...new Set([...(usual as number[][]).map(([key]) => key), ...keys])]
      .toSorted((a, b) => a - b)
      .map((key) => [key, Math.max(1e-9, kept(at(key)))]);
  if (usual.length > 2) return spaced(range, usual.length).map((key) => kept(at(key)));
  // The line that is nearest to them all, in logarithms.
  const mean = (read: Curve): number => keys.reduce((total, key) => total + read(key), 0) / keys.length;
  const [centre, level] = [mean((key) => key), mean((key) => Math.log(Math.max(1e-9, at(key))))];
  const slope =
    last - first < 3
      ? Math.log(usual[1] as number) / 12
      : mean((key) => (key - centre) * Math.log(Math.max(1e-9, at(key)))) / mean((key) => (key - centre) ** 2);
  const steep = Math.max(-0.15, Math.min(0.15, slope));
  return [kept(Math.exp(level + steep * ((range[0] + range[1]) / 2 - centre))), Math.exp(12 * steep)];
}

function pulled(table: PullTable, offsets: Findings["pull"]): PullTable {
  const offset = through(offsets);
  const moved = (cents: number, column: number): number =>
    Number((cents + offset(table.firstKey + column * table.keyStep)).toFixed(1));
  return { ...table, cents: table.cents.map((rows) => rows.map((row) => row.map(moved))) };
}

function bodyOf({ family, measured }: Start, { keys, resonances }: Findings): BodyOptions {
  const usual = measured.body as BodyOptions;
  const { share, harmonic, lowestHz } = DENSE[measured.pull ? "held" : "free"];
  const from = Math.min(6000, Math.max(lowestHz, harmonic * keyToHertz(keys[0])));
  const dense = { ...(usual.dense ?? { spacing: 25, decay: 0.2 }), share, from };
  return family === "bar"
    ? { formants: resonances, dense }
    : { lowest: usual.lowest, highest: usual.highest, formants: [...(usual.formants ?? []), ...resonances], dense };
}

/** Plain data, with each number cut to so many figures. */
export function rounded<Value>(value: Value, figures: number): Value {
  return JSON.parse(
    JSON.stringify(value, (_, each) => (typeof each === "number" ? Number(each.toPrecision(figures)) : each)),
  );
}

export function recipeOf(start: Start, findings: Findings): FitRecipe {
  const { family, measured } = start;
  const { name, keys, values, drains, modes, gain, pull } = findings;
  const own = measured.range as Range;
  // Where a measurement has a middle value, the middle is that of the recordings, so that its knob shows what was found.
  const range: Range =
    family === "bar" || family === "plucked" ? [keys[0] - REACH, keys[keys.length - 1] + REACH] : own;
  const all: Measured = {
    ...measured,
    ...mapValues(values, (_, each) => fitted(start, findings, each, range)),
    range,
    drains,
    dispersionSections: keys[0] < LONG_STRING.key ? LONG_STRING.sections : LONG_STRING.sections / 2,
    body: bodyOf(start, findings),
    levelsDb: (measured.levelsDb as number[]).map((level) => (range === own ? level : -10) + gain),
    pull: measured.pull && pulled(measured.pull as PullTable, pull),
    modes: modes.map(([ratio, decay, level], i) => [ratio, decay, i ? 0.7 : 1, level]),
  };
  return rounded(
    { kind: "fit", name, family, measured: mapValues(FAMILIES[family].shape.shape, (_, field) => all[field]) },
    6,
  );
}
