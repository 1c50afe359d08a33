import { closest } from "fastest-levenshtein";
import { WindwireError } from "./error.ts";

/** A value as it is shown in a message: short, and on one line. */
export function quote(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "function") return "a function";
  if (value instanceof Promise) return "a promise, which needs an await";
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "an array" : "an object";
  return String(value);
}

/** Returns `value` if it is a number from `min` to `max`. */
export function checkNumber(what: string, value: unknown, min: number, max: number, unit = ""): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= min && value <= max) return value;
  const allowed = max < Infinity ? ` from ${min} to ${max}` : min > -Infinity ? ` of at least ${min}` : "";
  throw new WindwireError("bad-value", `${what} must be a number${allowed}${unit && ` ${unit}`}, not ${quote(value)}`);
}

/** Returns `value` if it is a whole number from `min` to `max`. */
export function checkWhole(what: string, value: unknown, min: number, max: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= min && value <= max) return value;
  throw new WindwireError("bad-value", `${what} must be a whole number from ${min} to ${max}, not ${quote(value)}`);
}

/** Returns `name` if it is one of `names`. */
export function checkName<Name extends string>(what: string, name: unknown, names: readonly Name[]): Name {
  const found = names.find((candidate) => candidate === name);
  if (found !== undefined) return found;
  const advice = names.length
    ? `the nearest is "${closest(
        String(name)
          .slice(0, 60)
          .normalize("NFKC")
          .replace(/^[^a-z]*$/, (shouted) => shouted.toLowerCase()),
        names,
      )}" (choose from ${names.join(", ")})`
    : "there are none";
  throw new WindwireError("unknown-name", `unknown ${what} ${quote(name)}: ${advice}`);
}

/** The one of `names` that `name` spells, whatever its letter case and the spaces round it. */
export function spelt<Name extends string>(name: unknown, names: readonly Name[]): Name | undefined {
  const plain = typeof name === "string" ? name.trim().toLowerCase() : undefined;
  return names.find((candidate) => candidate === name) ?? names.find((candidate) => candidate.toLowerCase() === plain);
}

/** The same, for a name that a person typed and that has to be one of them. */
export function findName<Name extends string>(what: string, name: unknown, names: readonly Name[]): Name {
  return spelt(name, names) ?? checkName(what, name, names);
}

/** Refuses an options object with a key outside `names`, since a misspelt option would otherwise be ignored. */
export function checkKeys(what: string, options: unknown, names: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new WindwireError("bad-value", `expected an object with a value for each ${what}, not ${quote(options)}`);
  }
  for (const key of Object.keys(options)) checkName(what, key, names);
}

/** Returns a part's options, if it knows them all and has those that it needs. */
export function checkOptions<Options extends object>(
  part: string,
  options: Options,
  needed: readonly (keyof Options & string)[],
  others: readonly (keyof Options & string)[] = [],
): Options {
  checkKeys(`option of ${part}`, options ?? {}, [...needed, ...others]);
  const missing = needed.find((name) => options?.[name] === undefined);
  if (missing) throw new WindwireError("bad-model", `${part} needs the option "${missing}"`);
  return options;
}

/** Runs `check`, and says in any complaint where it arose. */
export function within<Result>(place: string, check: () => Result): Result {
  try {
    return check();
  } catch (cause) {
    throw cause instanceof WindwireError ? new WindwireError(cause.code, `${place}: ${cause.message}`) : cause;
  }
}
