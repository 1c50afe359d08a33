/** Instruments that a file holds as plain data, and not by an id. */
import * as z from "zod/mini";
import { checkName } from "../../base/checks.ts";
import { fields, parse } from "../../base/shapes.ts";
import type { Instrument } from "../../model/instrument.ts";
import { readBore } from "../../workshop/bore/read.ts";
import { windFrom } from "../../workshop/bore/wind/wind.ts";
import { migratedFit } from "../../workshop/fitted/migration.ts";
import { fittedFrom } from "../../workshop/fitted/recipe.ts";
import { instrumentFrom, patchIn, type PatchRecipe } from "../../workshop/patch/instrument.ts";

const BORE = fields(
  {
    kind: z.literal("bore"),
    name: z.optional(z.any()),
    exciter: z.optional(z.any()),
    temperature: z.optional(z.any()),
    humidity: z.optional(z.any()),
    end: z.optional(z.any()),
    geometry: z.array(z.string()),
  },
  "field of a bore",
);

function boreFrom(recipe: unknown): Instrument {
  const { kind: _, geometry, ...options } = parse(BORE, recipe);
  return windFrom(readBore(geometry.join("\n")), options);
}

const MAKERS = {
  bore: boreFrom,
  fit: (recipe: object) => fittedFrom(migratedFit(recipe)),
  patch: (recipe: PatchRecipe) => instrumentFrom(patchIn(recipe)),
};

/** Checks a recipe, and makes its instrument. */
export function fromRecipe(recipe: { readonly kind: string }): Instrument {
  return MAKERS[checkName("kind of instrument", recipe.kind, Object.keys(MAKERS) as (keyof typeof MAKERS)[])](
    recipe as never,
  );
}
