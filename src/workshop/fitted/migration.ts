/**
 * In versions 2 and 3 of the preset, a fit held only how it differed from a built-in instrument. version-2.json has those
 * instruments as they were when fits were first saved, and each fitted measurement's present name. It never changes.
 */
import * as z from "zod/mini";
import { between, fields, parse } from "../../base/shapes.ts";
import { mapValues } from "../../base/records.ts";
import { within } from "../../base/checks.ts";
import { MOST, recipeOf } from "./findings.ts";
import { DRAINS, HERTZ, list, Q } from "./measurements.ts";
import type { FamilyName, FitRecipe, Measured } from "./recipe.ts";
import earlier from "./version-2.json" with { type: "json" };

interface Earlier {
  readonly family: FamilyName;
  readonly fitted: Readonly<Record<string, readonly [name: string, least: number, most: number]>>;
  readonly measured: Measured;
}

const KEY = between(0, 127);
const DIFFERENCE = fields({
  kind: z.literal("fit"),
  name: z.string(),
  model: z.enum(Object.keys(earlier) as (keyof typeof earlier)[]),
  keys: list(KEY, MOST.notes, 1).check(
    z.refine((keys) => keys.every((key, i) => !i || key > keys[i - 1]), "must rise"),
  ),
  values: z.unknown(),
  resonances: list(z.tuple([HERTZ, Q, between(-30, 30)]), 48),
  drains: DRAINS,
  modes: list(z.tuple([between(0.2, 100), between(1e-3, 50), between(-80, 60)]), MOST.modes),
  gain: between(-80, 80),
  pull: list(z.tuple([KEY, between(-100, 100)]), 128),
});

/** A saved fit of any version, in the present form. */
export function migratedFit(saved: object): object | FitRecipe {
  if (!("model" in saved)) return saved;
  return within("the fitted model", () => {
    const findings = parse(DIFFERENCE, saved);
    const { family, fitted, measured } = earlier[findings.model] as unknown as Earlier;
    const shapes = mapValues(fitted, ([, least, most]) =>
      z.optional(list(between(least, most), MOST.notes, findings.keys.length)),
    );
    const given = Object.entries(parse(fields(shapes, "measurement"), findings.values, "values"));
    const values = Object.fromEntries(given.map(([name, each = []]) => [fitted[name][0], each]));
    const limits = Object.fromEntries(Object.values(fitted).map(([name, ...ends]) => [name, ends]));
    return recipeOf({ family, measured, limits }, { ...findings, values });
  });
}
