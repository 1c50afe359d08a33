/**
 * A fitted model's values, gain, resonances and pull are all stated against the instrument that it starts from, and saved
 * fits depend on that. So where a built-in instrument has its own fitted colour, fits start from the plainer one here, which
 * must never change.
 */
import { BOWED } from "./bowed.ts";
import { BRASS } from "./brass.ts";
import { FLUTES } from "./flutes.ts";
import { REEDS } from "./reeds.ts";

type Measurements = Readonly<Record<string, unknown>>;

/** These are whole, and take nothing from the built-in instruments. */
const WINDS: Readonly<Record<string, Measurements | undefined>> = { ...REEDS, ...FLUTES, ...BRASS };
const CHANGES: Readonly<Record<string, Measurements | undefined>> = BOWED;

/** The measurements from which a fit to `model` starts. */
export function groundOf(model: string, builtIn: Measurements): Measurements {
  return WINDS[model] ?? { ...builtIn, ...CHANGES[model] };
}
