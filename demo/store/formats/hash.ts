/** How a link is spelled: as JSON in base 64, after the address's "#". */
import type { Portion } from "../document.ts";
import { fromBase64, toBase64 } from "./base64.ts";

export const VERSION = 4;
/** In characters. The largest patch takes about 80,000. */
export const LONGEST = 400_000;

export function encoded(portion: Portion): string {
  return `#${toBase64(new TextEncoder().encode(JSON.stringify({ version: VERSION, ...portion })))}`;
}

export function decoded(hash: string): unknown {
  if (hash.length > LONGEST) throw new Error(`it is over the limit of ${LONGEST} characters`);
  try {
    return JSON.parse(new TextDecoder().decode(fromBase64(hash.slice(1))));
  } catch {
    throw new Error("it is cut short or damaged");
  }
}
