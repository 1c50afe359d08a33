import { checkNumber, checkOptions } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { labelOf } from "../../signal/recording.ts";
import { signal, Signal, type Value } from "../../signal/signal.ts";
import { wire } from "../../signal/state.ts";
import { type Filter, gain } from "../filter/filter.ts";
import { DELAY_OPTIONS, delay, type DelayOptions, delayOptionsOf } from "./line.ts";
import { tappedDelay } from "./tapped.ts";

/** Refuses a fixed gain with which a loop would never die away. */
export function checkFeedback(label: string, feedback: Value): Signal {
  const { constant = 0 } = signal(feedback);
  if (Math.abs(constant) < 1) return signal(feedback);
  throw new WindwireError(
    "bad-model",
    `${label} would be unstable: its gain must lie between -1 and 1, not ${constant}`,
  );
}

/** Closes a loop round a delay. `step` gets what leaves the delay, and returns what enters it and the loop's output. */
export function delayLoop(
  label: string,
  options: DelayOptions & { readonly delay: Value },
  step: (delayed: Signal) => readonly [entering: Signal, output: Signal],
): Signal {
  checkNumber(`the delay of ${label}`, signal(options.delay).constant ?? 1, 1, Infinity, "sample");
  const line = wire(label);
  const [entering, output] = step(delay(line.value, options.delay, delayOptionsOf(options)));
  line.connect(entering);
  return output;
}

/** A sound, and one later copy of it. */
export interface FeedforwardCombOptions extends DelayOptions {
  /** In samples. */
  readonly delay: Value;
  /** Of the delayed path. The default is 1. */
  readonly gain?: Value;
  /** The gain of the direct path. The default is 1. */
  readonly direct?: Value;
}

/** direct + gain · z^-delay */
export function feedforwardComb(input: Value, options: FeedforwardCombOptions): Signal {
  const { direct = 1, gain: delayed = 1 } = checkOptions(
    "feedforwardComb",
    options,
    ["delay"],
    ["gain", "direct", ...DELAY_OPTIONS],
  );
  return tappedDelay(
    input,
    [
      [0, direct],
      [options.delay, delayed],
    ],
    delayOptionsOf(options),
  );
}

/** A sound that goes round and round a delay. */
export interface FeedbackCombOptions extends DelayOptions {
  /** In samples. */
  readonly delay: Value;
  /** A gain between -1 and 1, or a filter whose gain is below 1 at every frequency. */
  readonly feedback: Value | Pick<Filter, "apply">;
}

/** 1 / (1 - feedback · z^-delay) */
export function feedbackComb(input: Value, options: FeedbackCombOptions): Signal {
  checkOptions("feedbackComb", options, ["delay", "feedback"], DELAY_OPTIONS);
  const label = labelOf("feedback comb", options.name);
  const { feedback } = options;
  const isGain = typeof feedback !== "object" || feedback instanceof Signal;
  const loop = isGain ? gain(checkFeedback(label, feedback)) : feedback;
  return delayLoop(label, options, (delayed) => {
    const output = loop.apply(delayed).add(input);
    return [output, output];
  });
}
