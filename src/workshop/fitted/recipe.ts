/** A fitted model as a preset holds it: a family, and all of a member's measurements. It depends on no built-in instrument. */
import * as z from "zod/mini";
import type { Instrument } from "windwire/model";
import { bars } from "../../../instruments/bars/family.ts";
import { bowed } from "../../../instruments/bowed/family.ts";
import { brass } from "../../../instruments/brass/family.ts";
import { fluteInstrument } from "../../../instruments/flutes/family.ts";
import { hammered } from "../../../instruments/hammered/family.ts";
import { plucked } from "../../../instruments/plucked/family.ts";
import { reedInstrument } from "../../../instruments/reeds/family.ts";
import { within } from "../../base/checks.ts";
import { fields, parse } from "../../base/shapes.ts";
import { BAR, BOWED, BRASS, HAMMERED, JET, PLUCKED, REED } from "./measurements.ts";

type Named = { readonly id: string; readonly name: string };

interface Family {
  readonly shape: z.ZodMiniObject;
  make(measured: Measured & Named): Instrument;
}

/** A family's measurements, by name. */
export type Measured = Readonly<Record<string, unknown>>;

/** The type checker makes sure here that what a file may hold is enough for the family. */
function family<Shape extends z.ZodMiniObject>(
  shape: Shape,
  make: (measured: z.infer<Shape> & Named) => Instrument,
): Family {
  return { shape, make: make as Family["make"] };
}

export const FAMILIES = {
  plucked: family(PLUCKED, plucked),
  hammered: family(HAMMERED, hammered),
  bar: family(BAR, (measured) => bars({ ...measured, family: "bars" })),
  reed: family(REED, reedInstrument),
  jet: family(JET, fluteInstrument),
  brass: family(BRASS, brass),
  bowed: family(BOWED, bowed),
};
export type FamilyName = keyof typeof FAMILIES;

export interface FitRecipe {
  readonly kind: "fit";
  readonly name: string;
  readonly family: FamilyName;
  readonly measured: Measured;
}

const RECIPE = fields({
  kind: z.literal("fit"),
  name: z.string(),
  family: z.enum(Object.keys(FAMILIES) as FamilyName[]),
  measured: z.unknown(),
});

/** Checks a recipe, and makes its instrument. */
export function fittedFrom(saved: unknown): Instrument {
  const recipe = within("the fitted model", () => {
    const { measured, ...head } = parse(RECIPE, saved);
    return { ...head, measured: parse(FAMILIES[head.family].shape, measured, "measured") };
  });
  const instrument = FAMILIES[recipe.family].make({ ...recipe.measured, id: "fitted", name: recipe.name });
  const [low, high] = instrument.range;
  return { ...instrument, range: [Math.max(0, low), Math.min(127, high)], recipe };
}
