import type { Fading } from "windwire/model";
import tables from "./fading.json" with { type: "json" };

/** How a built-in instrument's notes die away, as `npm run tune` measured it. */
export function fadingOf(id: string): Fading | undefined {
  return Object.entries<Fading>(tables).find(([name]) => name === id)?.[1];
}
