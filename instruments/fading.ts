import type { Fading } from "windwire/model";

/** How a built-in instrument's notes die away, from the `fading.json` that `npm run tune` writes for its family. */
export function fadingOf(tables: Readonly<Record<string, Fading>>, id: string): Fading | undefined {
  return Object.hasOwn(tables, id) ? tables[id] : undefined;
}
