import { checkOptions } from "../../base/checks.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import type { Port } from "../waveguide/port.ts";
import { probedPort, trace } from "../waveguide/probe.ts";
import { bernoulli, closingGap, oscillator, type Turbulent, valveTrace } from "./valve.ts";

/** A brass player's lips, and the breath behind them. */
export interface LipsOptions extends Turbulent {
  /** In the mouth, as a part of the one that parts the lips by one unit. */
  readonly pressure: Value;
  /** That parting pressure, which is higher for firmer lips. The waves grow with it. The default is 1. */
  readonly firmness?: Value;
  /** Their own resonance, in Hz. They sound the bore's next resonance above it. */
  readonly frequency: Value;
  /** That resonance's quality. The default is 7. */
  readonly q?: Value;
  /** The flow through a gap of one unit at a pressure of 1, measured as Kergomard's ζ. The default is 0.15. */
  readonly opening?: Value;
  /** The gap at rest. Below 0 they are pressed together. The default is 0. */
  readonly rest?: Value;
  /** The gap over which they meet. Less is brighter. The default is 0.2. */
  readonly softness?: Value;
}

/** A valve that the breath blows open, at the end of a bore that carries pressure waves. Returns the flow into the bore. */
export function lips(port: Port, options: LipsOptions): Signal {
  const {
    pressure,
    frequency,
    q = 7,
    opening = 0.15,
    rest = 0,
    softness = 0.2,
  } = checkOptions(
    "lips",
    options,
    ["pressure", "frequency"],
    ["firmness", "q", "opening", "rest", "softness", "noise", "eddies"],
  );
  const flesh = oscillator(frequency, q);
  const gapAt = (parted: Signal): Signal =>
    closingGap(signal(rest).complement().sub(parted), opening, signal(softness).max(1e-4));
  const passed = bernoulli(probedPort("lips", port), pressure, gapAt(flesh.position), options, options.firmness);
  flesh.push(passed.drop);
  trace(() => valveTrace(passed, options.firmness ?? 1, signal(pressure).mul(2), gapAt));
  return passed.flow;
}
