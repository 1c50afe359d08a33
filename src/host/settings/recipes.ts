/** Instruments that a file holds as plain data, and not by an id. */
import { readBore } from "../../workshop/bore/read.ts";
import { type BoreRecipe, windFrom } from "../../workshop/bore/wind/wind.ts";
import { checkKeys, checkName, quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { fittedFrom } from "../../workshop/fitted/recipe.ts";
import { instrumentFrom, patchIn, type PatchRecipe } from "../../workshop/patch/instrument.ts";
import type { Instrument } from "../../model/instrument.ts";

function boreFrom(recipe: BoreRecipe): Instrument {
  checkKeys("field of a bore", recipe, ["kind", "name", "exciter", "temperature", "geometry"]);
  const { kind: _, geometry, ...options } = recipe;
  if (!Array.isArray(geometry) || !geometry.every((line) => typeof line === "string"))
    throw new WindwireError("bad-file", `a bore's geometry should be the lines of its file, not ${quote(geometry)}`);
  return windFrom(readBore(geometry.join("\n")), options);
}

const MAKERS = {
  bore: boreFrom,
  fit: fittedFrom,
  patch: (recipe: PatchRecipe) => instrumentFrom(patchIn(recipe)),
};

/** Checks a recipe, and makes its instrument. */
export function fromRecipe(recipe: { readonly kind: string }): Instrument {
  return MAKERS[checkName("kind of instrument", recipe.kind, Object.keys(MAKERS) as (keyof typeof MAKERS)[])](
    recipe as never,
  );
}
