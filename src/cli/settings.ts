import { quote } from "../errors/checks.ts";
import { WindwireError } from "../errors/error.ts";

/** Reads a decimal number. Unlike `Number`, it takes no empty text or hexadecimal for one. */
export function parseNumber(what: string, text: string): number {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim())) return Number(text);
  throw new WindwireError("bad-value", `${what} must be a number, not ${quote(text)}`);
}

/** Reads the `NAME=VALUE` of each `--set`. */
export function parseSettings(pairs: readonly string[] = []): Record<string, number> {
  const entries = pairs.map((pair) => {
    const [, name, value] = /^\s*([^=]+?)\s*=(.*)$/s.exec(pair) ?? [];
    if (name === undefined) throw new WindwireError("bad-value", `--set takes NAME=VALUE, not ${quote(pair)}`);
    return [name, parseNumber(name.replaceAll(/\s/g, " "), value)];
  });
  return Object.fromEntries(entries);
}
