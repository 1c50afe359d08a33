import { sum } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";

/** A linear filter that can say how much it will detune a loop before it is put into one. */
export interface Filter {
  /** Filters a signal. Each call makes a filter with a state of its own. */
  apply(input: Value): Signal;
  /** The samples by which it delays a sinusoid of that frequency. */
  phaseDelay(frequency: Value): Signal;
}

/** The same gain at every frequency. */
export function gain(factor: Value): Filter {
  return { apply: (input) => signal(input).mul(factor), phaseDelay: () => signal(0) };
}

/** One filter after another. */
export function series(...filters: readonly Filter[]): Filter {
  return {
    apply: (input) => filters.reduce((passed, filter) => filter.apply(passed), signal(input)),
    phaseDelay: (frequency) => sum(filters.map((filter) => filter.phaseDelay(frequency))),
  };
}
