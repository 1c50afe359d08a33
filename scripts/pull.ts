/** What the tuning script loads afresh for each pass. */
export { instruments } from "windwire/core";
export { playSteady } from "../src/analysis/playability.ts";
export { measurementsOf } from "../instruments/members.ts";
export { levelOfKey } from "./key-level.ts";
