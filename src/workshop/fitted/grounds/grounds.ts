/**
 * A fitted model's values, gain, resonances and pull are all stated against the instrument that it starts from, and saved
 * fits depend on that. So where a built-in instrument has its own fitted colour, fits start from the plainer one here, which
 * must never change.
 */
import { BOWED } from "./bowed.ts";
import { BRASS } from "./brass.ts";
import { FLUTES } from "./flutes.ts";
import { PIANO } from "./piano.ts";
import { PLUCKED } from "./plucked.ts";
import { REEDS } from "./reeds.ts";

type Measurements = Readonly<Record<string, unknown>>;

/** These are whole, and take nothing from the built-in instruments. */
const WHOLE: Readonly<Record<string, Measurements | undefined>> = {
  ...REEDS,
  ...FLUTES,
  ...BRASS,
  piano: PIANO,
  ...PLUCKED,
};
const CHANGES: Readonly<Record<string, Measurements | undefined>> = BOWED;

/** The measurements from which a fit to `model` starts. */
export function groundOf(model: string, builtIn: Measurements): Measurements {
  return WHOLE[model] ?? { ...builtIn, ...CHANGES[model] };
}
