import type { Instrument } from "windwire/model";
import { clarinet } from "./clarinet.ts";
import { guitarSteel } from "./guitar-steel.ts";

export { clarinet, guitarSteel };

/** Every built-in instrument, by id. */
export const instruments = {
  "guitar-steel": guitarSteel,
  clarinet,
} as const satisfies Record<string, Instrument>;
