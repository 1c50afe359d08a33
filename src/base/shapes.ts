/** Plain data from a file is checked against a zod shape. This gives zod's complaints the words of our other errors. */
import * as z from "zod/mini";
// Through `z.core`, a bundler would keep all of zod, with its every language.
import { toDotPath } from "zod/v4/core";
import { checkName, quote } from "./checks.ts";
import { WindwireError } from "./error.ts";

export function between(min: number, max: number, unit = ""): z.ZodMiniNumber {
  const error = `must be a number from ${min} to ${max}${unit && ` ${unit}`}`;
  return z.number(error).check(z.gte(min, error), z.lte(max, error));
}

export function whole(min: number, max: number): z.ZodMiniNumber {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.int(error).check(z.gte(min, error), z.lte(max, error));
}

/** For a text, a list or a record: refuses more than `most` of the things that it holds. */
export function atMost(most: number, things: string): z.core.$ZodCheck<string | object> {
  return z.check(({ value, issues }) => {
    const count = typeof value === "string" ? value.length : Object.keys(value).length;
    const message = `is too large: it has ${count} ${things}; the limit is ${most}`;
    if (count > most) issues.push({ code: "custom", input: value, message, params: { isTooLarge: true } });
  });
}

/** An object with those fields and no others, since a misspelt one would otherwise be ignored. */
export function fields<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
  what = "field",
): z.ZodMiniObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) => {
      if (issue.code === "unrecognized_keys") checkName(what, issue.keys[0], Object.keys(shape));
      return "must be an object";
    },
  });
}

function usualComplaint(issue: z.core.$ZodRawIssue): string {
  if (issue.code === "invalid_value") return `should be ${issue.values.map(quote).join(" or ")}`;
  if (issue.code === "too_big") return `should have at most ${issue.maximum} entries`;
  if (issue.code === "too_small") return `should have at least ${issue.minimum} entries`;
  return issue.code === "invalid_type" ? `should be of type ${issue.expected}` : "should have another form";
}

/** Returns a copy of `value`, if it has that shape. Otherwise the error names the first field that is wrong, or else `what`. */
export function parse<Shape extends z.ZodMiniType>(shape: Shape, value: unknown, what = "it"): z.infer<Shape> {
  const { data, error } = z.safeParse(shape, value, { reportInput: true, error: usualComplaint });
  if (!error) return data;
  const [issue] = error.issues;
  const complaint = `${toDotPath(issue.path) || what} ${issue.message}`;
  if (issue.code !== "custom") throw new WindwireError("bad-value", `${complaint}, not ${quote(issue.input)}`);
  throw new WindwireError(issue.params?.isTooLarge ? "too-large" : "bad-value", complaint);
}
