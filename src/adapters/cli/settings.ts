import { quote } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import type { ParamValue } from "../../model/params.ts";

/** Unlike `Number`, this takes no empty text or hexadecimal for one. */
function isDecimal(text: string): boolean {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim());
}

export function parseNumber(what: string, text: string): number {
  if (isDecimal(text)) return Number(text);
  throw new WindwireError("bad-value", `${what} must be a number, not ${quote(text)}`);
}

/** Reads the `NAME=VALUE` of each `--set`. What is not a number is left for the model to take as a choice, or refuse. */
export function parseSettings(pairs: readonly string[] = []): Record<string, ParamValue> {
  const entries = pairs.map((pair) => {
    const [, name, value] = /^\s*([^=]+?)\s*=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw new WindwireError("bad-value", `--set takes NAME=VALUE, not ${quote(pair)}`);
    return [name, isDecimal(value) ? Number(value) : value.trim()];
  });
  return Object.fromEntries(entries);
}
