import { quote } from "../base/checks.ts";
import { WindwireError } from "../base/error.ts";
import type { Arithmetic, GraphNode } from "./graph.ts";

/** A signal, or a number that stands for a constant one. */
export type Value = Signal | number;

/** Operations on constants are done at once, in double precision, so that parts can size and check themselves. */
const ON_CONSTANTS: Partial<Record<Arithmetic, (...values: number[]) => number>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  min: Math.min,
  max: Math.max,
  neg: (a) => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  floor: Math.floor,
  choose: (a, b, below, otherwise) => (a < b ? below : otherwise),
};

/**
 * A quantity that may change with time. Its methods compute nothing: they record what the compiled program will do.
 *
 * @example
 * const flow = opening.mul(pressure.abs().sqrt());
 */
export class Signal {
  /** @internal */
  readonly node: GraphNode;

  /** @internal */
  constructor(node: GraphNode) {
    this.node = node;
  }

  /** The signal's value if it is known before the model plays. */
  get constant(): number | undefined {
    return this.node.op === "constant" ? this.node.value : undefined;
  }

  /** The signal plus `other`. */
  add(other: Value): Signal {
    return operate("add", this, other);
  }
  /** The signal minus `other`. */
  sub(other: Value): Signal {
    return operate("sub", this, other);
  }
  /** The signal times `other`. */
  mul(other: Value): Signal {
    return operate("mul", this, other);
  }
  /** The signal over `other`. */
  div(other: Value): Signal {
    return operate("div", this, other);
  }
  /** The lesser of the two. */
  min(other: Value): Signal {
    return operate("min", other, this);
  }
  /** The greater of the two. */
  max(other: Value): Signal {
    return operate("max", other, this);
  }
  /** Keeps the signal from `low` to `high`. A NaN becomes `low`. */
  clamp(low: Value, high: Value): Signal {
    return this.max(low).min(high);
  }
  /** Minus the signal. */
  neg(): Signal {
    return operate("neg", this);
  }
  /** The signal without its sign. */
  abs(): Signal {
    return operate("abs", this);
  }
  /** Its square root. */
  sqrt(): Signal {
    return operate("sqrt", this);
  }
  /** The signal times itself. */
  square(): Signal {
    return this.mul(this);
  }
  /** The greatest whole number that is not above it. */
  floor(): Signal {
    return operate("floor", this);
  }
  /** One minus the signal. */
  complement(): Signal {
    return operate("sub", 1, this);
  }
  /** One over the signal. */
  reciprocal(): Signal {
    return operate("div", 1, this);
  }

  /** `then` while the signal is below `threshold`, and `otherwise` when it is not. */
  below(threshold: Value, then: Value = 1, otherwise: Value = 0): Signal {
    return operate("choose", this, threshold, then, otherwise);
  }

  /**
   * Ramps a control signal here, so that what follows is worked out for every sample while it moves.
   * Without this, a control signal is ramped where it meets an audio signal.
   */
  ramped(): Signal {
    return this.constant === undefined ? new Signal({ op: "ramp", args: [this.node] }) : this;
  }

  /** Lets a control signal meet audio signals without a ramp, so that it changes on the sample of its event. */
  held(): Signal {
    return this.constant === undefined ? new Signal({ op: "hold", args: [this.node] }) : this;
  }

  /** JavaScript's own operators would silently give NaN. */
  [Symbol.toPrimitive](): never {
    throw new WindwireError(
      "bad-model",
      "a signal was used as a number: write a.add(b) or a.mul(b), not a + b or a * b",
    );
  }
}

/** Makes a signal of a number, and leaves a signal as it is. */
export function signal(value: Value): Signal {
  if (value instanceof Signal) return value;
  if (typeof value !== "number" || Number.isNaN(value)) {
    throw new WindwireError("bad-model", `expected a signal or a number, not ${quote(value)}`);
  }
  return new Signal({ op: "constant", value });
}

export function operate(op: Arithmetic, ...values: Value[]): Signal {
  const args = values.map(signal);
  const fold = args.every((arg) => arg.node.op === "constant") && ON_CONSTANTS[op];
  if (fold) return signal(fold(...args.map((arg) => arg.constant as number)));
  return new Signal({ op, args: args.map((arg) => arg.node) });
}
