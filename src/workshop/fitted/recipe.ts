/** A fitted model as plain data, and the instrument that it makes. */
import { type BodyOptions, type Instrument, keyToHertz, type PullTable } from "windwire/model";
import * as z from "zod/mini";
import { instruments } from "../../../instruments/index.ts";
import { type Origin, originOf } from "../../../instruments/members.ts";
import { checkKeys, checkNumber } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { groundOf } from "./grounds/grounds.ts";
import { isHeld, kindOf, KINDS, MODELS } from "./kinds.ts";

export const MOST = { notes: 16, resonances: 48, drains: 16, modes: 12 };

const between = (min: number, max: number): z.ZodMiniNumber => z.number().check(z.gte(min), z.lte(max));
const list = <Shape extends z.ZodMiniType>(shape: Shape, most: number): z.ZodMiniArray<Shape> =>
  z.array(shape).check(z.maxLength(most));
const [KEY, HERTZ, Q] = [between(0, 127), between(10, 24000), between(0.2, 100)];

const RECIPE = z.strictObject({
  kind: z.literal("fit"),
  name: z.string(),
  /** The built-in instrument that gives all that is not here. */
  model: z.enum(MODELS),
  /** The keys that were recorded, rising, and each measurement at each of them. */
  keys: list(KEY, MOST.notes).check(
    z.minLength(1),
    z.refine((keys) => keys.every((key, i) => !i || key > keys[i - 1])),
  ),
  values: z.record(z.string(), list(z.number(), MOST.notes)),
  /** Of the body: Hz, quality and dB; and Hz, quality and the dB a second that they take from the string. */
  resonances: list(z.tuple([HERTZ, Q, between(-30, 30)]), MOST.resonances),
  drains: list(z.tuple([HERTZ, Q, between(0, 300)]), MOST.drains),
  /** Of a bar: frequency and decay over the first's, and dB. */
  modes: list(z.tuple([between(0.2, 100), between(1e-3, 50), between(-80, 60)]), MOST.modes),
  /** In dB. */
  gain: between(-80, 80),
  /** The cents by which the exciter pulls each of some keys, beyond what it does in the built-in instrument. */
  pull: list(z.tuple([KEY, between(-100, 100)]), 128),
});

export type FitRecipe = z.infer<typeof RECIPE>;

type Range = readonly [number, number];
type Curve = (key: number) => number;

/** The many resonances are the built-in instrument's, but fainter, and only from this harmonic up, so that they leave the fitted ones alone. */
const DENSE = { held: { share: 0.15, harmonic: 7, lowest: 2000 }, free: { share: 0.04, harmonic: 1, lowest: 300 } };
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

function originFor(model: string): Origin {
  const { measured, make } = originOf(instruments[model as keyof typeof instruments] as Instrument) as Origin;
  return { measured: groundOf(model, measured), make };
}

/** A built-in instrument's measurement at a key. */
export function usualValue(model: string, name: string, key: number): number {
  const { measured } = originFor(model);
  return curveOf(measured[name], measured.range as Range)(key);
}

/** The measurement in its family's form, with the built-in one's slope where the recordings do not give one. */
function fitted({ model, keys, values }: FitRecipe, name: string, range: Range): unknown {
  const [least, most] = kindOf(model).unknowns[name];
  const usual = originFor(model).measured[name] as unknown[];
  const factor = inLogarithms(keys.map((key, i) => [key, values[name][i] / usualValue(model, name, key)]));
  const at = (key: number): number => usualValue(model, name, key) * factor(key);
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

function pulled(table: PullTable, offsets: FitRecipe["pull"]): PullTable {
  const offset = through(offsets);
  return {
    ...table,
    cents: table.cents.map((rows) =>
      rows.map((row) => row.map((cents, column) => cents + offset(table.firstKey + column * table.keyStep))),
    ),
  };
}

function bodyOf({ model, keys, resonances }: FitRecipe, usual: BodyOptions): BodyOptions {
  const kind = kindOf(model);
  const { share, harmonic, lowest } = DENSE[isHeld(kind) ? "held" : "free"];
  const from = Math.min(6000, Math.max(lowest, harmonic * keyToHertz(keys[0])));
  const dense = { ...(usual.dense ?? { spacing: 25, decay: 0.2 }), share, from };
  return kind === KINDS.bar
    ? { formants: resonances, dense }
    : { lowest: usual.lowest, highest: usual.highest, formants: [...(usual.formants ?? []), ...resonances], dense };
}

/** Makes the instrument of a recipe that is known to be sound. */
export function built(recipe: FitRecipe): Instrument {
  const { model, name, keys, values, drains, modes, gain, pull } = recipe;
  const [kind, { measured, make }] = [kindOf(model), originFor(model)];
  const own = measured.range as Range;
  // Where a measurement has a middle value, the middle is that of the recordings, so that its knob shows what was found.
  const range: Range =
    kind === KINDS.bar || kind === KINDS.plucked ? [keys[0] - REACH, keys[keys.length - 1] + REACH] : own;
  const changed: Record<string, unknown> = {
    ...measured,
    ...kind.plain,
    ...Object.fromEntries(Object.keys(values).map((each) => [each, fitted(recipe, each, range)])),
    id: "fitted",
    name,
    range,
    drains,
    dispersionSections: keys[0] < LONG_STRING.key ? LONG_STRING.sections : LONG_STRING.sections / 2,
    body: bodyOf(recipe, measured.body as BodyOptions),
    levels: (measured.levels as number[]).map((level) => (range === own ? level : -10) + gain),
    pull: measured.pull && pulled(measured.pull as PullTable, pull),
    modes: modes.map(([ratio, decay, level], i) => [ratio, decay, i ? 0.7 : 1, level]),
  };
  const instrument = make(changed);
  return { ...instrument, range: [Math.max(0, range[0]), Math.min(127, range[1])], recipe };
}

/** Checks a recipe that a file holds, and makes its instrument. */
export function fittedFrom(saved: unknown): Instrument {
  const { data: recipe, error } = z.safeParse(RECIPE, saved);
  if (error)
    throw new WindwireError(
      "bad-file",
      `the fitted model's ${z.core.toDotPath(error.issues[0].path) || "content"} is not valid`,
    );
  const kind = kindOf(recipe.model);
  checkKeys(`measurement of a fitted ${recipe.model}`, recipe.values, Object.keys(kind.unknowns));
  for (const [name, values] of Object.entries(recipe.values))
    recipe.keys.forEach((key, i) =>
      checkNumber(`the fitted ${name} of key ${key}`, values[i], kind.unknowns[name][0], kind.unknowns[name][1]),
    );
  if ((kind === KINDS.bar) !== recipe.modes.length > 0)
    throw new WindwireError("bad-file", "a fitted bar needs modes, and no other model has them");
  return built(recipe);
}
