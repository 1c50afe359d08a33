import { checkOptions } from "../../base/checks.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { recur } from "../../signal/state.ts";
import type { Port } from "../waveguide/port.ts";
import { probedPort, trace } from "../waveguide/probe.ts";
import { bernoulli, type Turbulent, valveTrace } from "./valve.ts";

/** Vocal folds, and the breath behind them. */
export interface GlottisOptions extends Turbulent {
  /** In the lungs, in the units of the bore's pressure waves. */
  readonly pressure: Value;
  /** Of the folds' motion, in samples. */
  readonly period: Value;
  /** The part of each period for which they are apart. The default is 0.6. */
  readonly openQuotient?: Value;
  /** The widest gap, as Kergomard's ζ. The default is 0.1. */
  readonly opening?: Value;
  /** The part of that gap over which they meet. Less is brighter. The default is 0.1. */
  readonly softness?: Value;
}

/**
 * Vocal folds whose motion is given: they part slowly and meet quickly. The flow between them follows Bernoulli's law
 * against the pressure that comes back from the tract, which skews and ripples it. Returns that flow.
 */
export function glottis(port: Port, options: GlottisOptions): Signal {
  const {
    pressure,
    period,
    openQuotient = 0.6,
    opening = 0.1,
    softness = 0.1,
  } = checkOptions(
    "glottis",
    options,
    ["pressure", "period"],
    ["openQuotient", "opening", "softness", "noise", "eddies"],
  );
  const turn = recur((before) => before.sub(before.floor()).add(signal(period).reciprocal()));
  const open = turn.sub(turn.floor()).mul(signal(openQuotient).reciprocal());
  // x²(1 - x) is at most 4/27.
  const apart = open.square().mul(
    open
      .complement()
      .max(0)
      .mul(27 / 4),
  );
  const gap = apart
    .square()
    .mul(signal(softness).add(1).mul(opening))
    .div(apart.add(signal(softness).max(1e-4)));
  const passed = bernoulli(probedPort("glottis", port), pressure, gap, options);
  trace(() => valveTrace(passed, 1, 0));
  return passed.flow;
}
