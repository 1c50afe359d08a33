import type { Instrument } from "windwire/model";
import { clarinet } from "./clarinet.ts";
import { drum } from "./drum.ts";
import { guitarSteel } from "./guitar-steel.ts";

export { clarinet, drum, guitarSteel };

/** Every built-in instrument, by id. */
export const instruments = {
  "guitar-steel": guitarSteel,
  clarinet,
  drum,
} as const satisfies Record<string, Instrument>;
