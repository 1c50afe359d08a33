/** Filters that change no magnitude. */
import { checkName, checkNumber, checkOptions } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { packed, unpacked } from "../../signal/lanes.ts";
import { dot } from "../../signal/math.ts";
import { labelOf } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { wire } from "../../signal/state.ts";
import { checkFeedback, delayLoop } from "./comb.ts";
import { DELAY_OPTIONS, delay, type DelayOptions, delayOptionsOf } from "./line.ts";
import { checkShape, householder, type Matrix, ROUNDING } from "./matrix.ts";
import { mixed, sharedLines } from "./mixing.ts";
import { fir } from "./tapped.ts";

/** An allpass that is made of one delay. */
export interface AllpassOptions extends DelayOptions {
  /** In samples. A fraction is read by allpass interpolation, so the whole stays allpass. */
  readonly delay: Value;
  /** Between -1 and 1. */
  readonly gain: Value;
}

/** A Schroeder section with the allpass `inner` after its delay: (g + z^-M A) / (1 + g z^-M A). */
export function nestedAllpass(input: Value, options: AllpassOptions, inner: (input: Signal) => Signal): Signal {
  checkOptions("nestedAllpass", options, ["delay", "gain"], DELAY_OPTIONS);
  const label = labelOf("allpass", options.name);
  const gain = checkFeedback(label, options.gain);
  return delayLoop(label, { interpolation: "allpass", ...options }, (delayed) => {
    const returning = inner(delayed);
    const entering = signal(input).sub(returning.mul(gain));
    return [entering, returning.add(entering.mul(gain))];
  });
}

/** (g + z^-M) / (1 + g z^-M). Direct form "II", the default, has one delay line, and "I" has two. */
export function schroederAllpass(input: Value, options: AllpassOptions & { readonly form?: "I" | "II" }): Signal {
  const { form = "II", ...section } = checkOptions(
    "schroederAllpass",
    options,
    ["delay", "gain"],
    ["form", ...DELAY_OPTIONS],
  );
  if (checkName("direct form", form, ["I", "II"]) === "II") return nestedAllpass(input, section, (same) => same);
  const label = labelOf("allpass", options.name);
  const gain = checkFeedback(label, options.gain);
  const line = { interpolation: "allpass", ...options } as const;
  return delayLoop(label, line, (earlierOutput) => {
    const output = signal(input)
      .sub(earlierOutput)
      .mul(gain)
      .add(delay(input, options.delay, delayOptionsOf(line)));
    return [output, output];
  });
}

const LATTICES = ["two-multiply", "one-multiply"] as const;

/** First-order sections nested in each other, with reflection coefficients from the outermost in. */
export function latticeAllpass(
  input: Value,
  reflections: readonly Value[],
  form: (typeof LATTICES)[number] = "two-multiply",
): Signal {
  if (!reflections.length) return signal(input);
  const inner = (delayed: Signal): Signal => latticeAllpass(delayed, reflections.slice(1), form);
  if (checkName("form of lattice", form, LATTICES) === "two-multiply")
    return nestedAllpass(input, { delay: 1, gain: reflections[0] }, inner);
  const label = labelOf("allpass");
  return delayLoop(label, { delay: 1 }, (delayed) => {
    const returning = inner(delayed);
    const scattered = signal(input).sub(returning).mul(checkFeedback(label, reflections[0]));
    return [scattered.add(input), scattered.add(returning)];
  });
}

/** By the step-down recursion: every root of 1 + a1 z^-1 + ... is inside the unit circle. */
function isStable(coefficients: readonly number[]): boolean {
  const last = coefficients.at(-1);
  if (last === undefined) return true;
  const lower = coefficients.slice(0, -1);
  return (
    Math.abs(last) < 1 && isStable(lower.map((a, i) => (a - last * lower[lower.length - 1 - i]) / (1 - last * last)))
  );
}

/** The allpass with the denominator `[1, a1, ... aN]`. The same coefficients reversed make its numerator. */
export function allpass(input: Value, denominator: readonly number[]): Signal {
  const label = labelOf("allpass");
  for (const a of denominator) checkNumber(`a coefficient of ${label}`, a, -Infinity, Infinity);
  const scaled = denominator.map((a) => a / denominator[0]);
  if (!denominator[0] || !isStable(scaled.slice(1))) {
    throw new WindwireError(
      "bad-model",
      `${label} would be unstable: its denominator must have every root inside the unit circle`,
    );
  }
  return delayLoop(label, { delay: 1 }, (delayed) => {
    const entering = signal(input).sub(fir(delayed, scaled.slice(1)));
    return [entering, fir(entering, scaled.toReversed())];
  });
}

/** An allpass with several channels. */
export interface GerzonOptions {
  /** One for each channel, in samples. `mutuallyPrime` makes good ones. */
  readonly delays: readonly Value[];
  /** Between -1 and 1. */
  readonly gain: Value;
  /** It must be orthogonal. The default is Householder's. */
  readonly matrix?: Matrix;
  /** Names the part in errors. */
  readonly name?: string;
}

/** Gerzon's (1976) allpass on several channels at once: all the energy that goes in comes out, spread among them. */
export function gerzonAllpass(inputs: readonly Value[], options: GerzonOptions): Signal[] {
  checkOptions("gerzonAllpass", options, ["delays", "gain"], ["matrix", "name"]);
  const label = labelOf("Gerzon allpass", options.name);
  const { length } = inputs;
  const gain = checkFeedback(label, options.gain);
  const matrix = checkShape(`the matrix of ${label}`, options.matrix ?? householder(length), length, length);
  if (options.delays.length !== length)
    throw new WindwireError("bad-model", `${label} needs a delay for each of its ${length} inputs`);
  const overlaps = matrix.flatMap((a, i) => matrix.map((b, j) => (dot(a, b).constant ?? NaN) - Number(i === j)));
  if (!overlaps.every((overlap) => Math.abs(overlap) <= 4 * ROUNDING)) {
    throw new WindwireError(
      "bad-model",
      `${label} needs an orthogonal matrix: rows of length 1, at right angles to each other`,
    );
  }
  const { width, reading } = sharedLines(options.delays, { interpolation: "allpass" });
  const lengths = packed(options.delays, width);
  const lines = lengths.map((_, group) => wire(`line ${group * width + 1} of ${label}`));
  const returning = lines.map(({ value }, group) => delay(value, lengths[group], reading));
  const entering = packed(inputs, width, 0).map((input, group) => input.sub(returning[group].mul(gain)));
  mixed(matrix, entering, width).forEach((wave, group) => lines[group].connect(wave));
  return unpacked(
    entering.map((wave, group) => returning[group].add(wave.mul(gain))),
    width,
    length,
  );
}
