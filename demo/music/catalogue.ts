import { type Instrument, instruments } from "windwire/core";

/** The built-in instruments, by id. Nothing else is found in it, whatever is asked for. */
export const CATALOGUE: Readonly<Record<string, Instrument>> = Object.assign(Object.create(null), instruments);
