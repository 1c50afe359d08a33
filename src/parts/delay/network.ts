import { checkNumber, checkOptions, checkWhole } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { packed, unpacked } from "../../signal/lanes.ts";
import { labelOf } from "../../signal/recording.ts";
import { signal, Signal, type Value } from "../../signal/signal.ts";
import { passing, wire } from "../../signal/state.ts";
import { type Filter, gain, series } from "../filter/filter.ts";
import { warpedShelf } from "../filter/first-order.ts";
import { decayGain, warp } from "../units.ts";
import { DELAY_OPTIONS, delay, type DelayOptions, delayOptionsOf } from "./line.ts";
import { checkShape, householder, type Matrix, MOST_LINES, ROUNDING, spectralNorm } from "./matrix.ts";
import { fannedOut, gathered, mixed, sharedLines } from "./mixing.ts";

/** A decay time for each band of frequencies. */
export interface BandDecay {
  /** Seconds to fall by 60 dB, from the lowest band to the highest. */
  readonly times: readonly Value[];
  /** The frequencies between the bands in Hz, rising. */
  readonly crossovers: readonly Value[];
}

/** Delay lines that feed each other through a matrix. */
export interface NetworkOptions extends DelayOptions {
  /** One for each line, in samples. */
  readonly delays: readonly Value[];
  /** Mixes the lines' outputs back into them. The default is Householder's. */
  readonly matrix?: Matrix;
  /** Seconds to fall by 60 dB. Without it the lines lose nothing. */
  readonly decay?: Value | BandDecay;
  /** B and C: a row for each line, and a column for each input or output. By default line i takes input i, in turn. */
  readonly inputGains?: Matrix<Value>;
  /** By default each line is an output. */
  readonly outputGains?: Matrix<Value>;
  /** As in `passing`: while it is 0, the lines are emptied. The default is 1. */
  readonly active?: Value;
}

function lossOf(label: string, length: Value, decay: Value | BandDecay): Filter {
  const { times, crossovers } =
    typeof decay === "number" || decay instanceof Signal ? { times: [decay], crossovers: [] } : decay;
  if (crossovers.length !== times.length - 1) {
    throw new WindwireError(
      "bad-model",
      `${label} needs ${times.length - 1} crossovers between its ${times.length} decay times`,
    );
  }
  const gains = times.map((time) => {
    checkNumber(`a decay time of ${label}`, signal(time).constant ?? 1, 1e-3, Infinity, "s");
    return decayGain(length, time).max(1e-3);
  });
  const steps = crossovers.map((crossover, i) => {
    const ratio = gains[i + 1].div(gains[i]);
    checkNumber(
      `a crossover of ${label}`,
      signal(crossover).constant ?? 1e9,
      signal(crossovers[i - 1] ?? 0).constant ?? 0,
      Infinity,
      "Hz",
    );
    // With each pole and zero moved up by its own band's loss, the product rises with every band's gain at every
    // frequency. So it never exceeds the largest of them.
    return warpedShelf(warp(crossover).div(gains[i]), i ? 1 : gains[0], i ? ratio : gains[1]);
  });
  return steps.length ? series(...steps) : gain(gains[0]);
}

/**
 * Delay lines whose outputs are mixed back into their inputs: H = Cᵀ D (I - A D)⁻¹ B, where D holds the delays and
 * their losses. After Stautner and Puckette (1982) and Jot and Chaigne (1991). A matrix that could gain energy is refused.
 */
export function feedbackDelayNetwork(inputs: readonly Value[], options: NetworkOptions): Signal[] {
  checkOptions(
    "feedbackDelayNetwork",
    options,
    ["delays"],
    ["matrix", "decay", "inputGains", "outputGains", "active", ...DELAY_OPTIONS],
  );
  const label = labelOf("feedback delay network", options.name);
  const { delays, decay, outputGains, active = 1 } = options;
  const size = checkWhole(`the number of lines in ${label}`, delays.length, 1, MOST_LINES);
  const matrix = checkShape(`the matrix of ${label}`, options.matrix ?? householder(size), size, size);
  const norm = spectralNorm(matrix);
  if (norm > 1 + ROUNDING) {
    const remedy = "use an orthogonal matrix, or divide this one by its norm";
    throw new WindwireError(
      "bad-model",
      `${label} could be unstable: its matrix has a spectral norm of ${Number(norm.toPrecision(6))}, so one pass can add energy; ${remedy}`,
    );
  }
  const inTurn = delays.map((_, line) => inputs.map((__, input) => Number(line % inputs.length === input)));
  const inputGains = checkShape(`the inputGains of ${label}`, options.inputGains ?? inTurn, size, inputs.length);
  if (outputGains) checkShape(`the outputGains of ${label}`, outputGains, size, outputGains[0]?.length);

  for (const length of delays) checkNumber(`a delay of ${label}`, signal(length).constant ?? 1, 1, Infinity, "sample");
  const { width, reading } = sharedLines(delays, delayOptionsOf({ interpolation: "allpass", ...options }));
  const lengths = packed(delays, width);
  const lines = lengths.map((_, group) => wire(`line ${group * width + 1} of ${label}`));
  const leaving = lines.map(({ value }, group) => {
    const delayed = delay(value, lengths[group], reading);
    return decay === undefined ? delayed : lossOf(label, lengths[group], decay).apply(delayed);
  });
  const entering = fannedOut(inputGains, inputs, width);
  mixed(matrix, leaving, width).forEach((returning, group) =>
    lines[group].connect(passing(returning.add(entering[group]), active)),
  );
  return outputGains ? gathered(outputGains, leaving, width) : unpacked(leaving, width, size);
}
