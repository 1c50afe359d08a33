import { checkOptions } from "../../base/checks.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import type { Port } from "../waveguide/port.ts";
import { probedPort, trace } from "../waveguide/probe.ts";
import { bernoulli, closingGap, oscillator, type Turbulent, valveTrace } from "./valve.ts";

/** A cane reed, and the breath and lip on it. */
export interface ReedOptions extends Turbulent {
  /** In the mouth, as a part of the pressure that would hold the reed shut. It speaks from about a third. */
  readonly pressure: Value;
  /** That closing pressure, which a firm lip lowers by narrowing the gap. The waves grow with it. The default is 1. */
  readonly closing?: Value;
  /** The gap at rest, as Kergomard's ζ: about 0.3 on a clarinet and 0.6 on a saxophone. The default is 0.35. */
  readonly opening?: Value;
  /** The reed's own resonance. The default is 2500 Hz. */
  readonly frequency?: Value;
  /** The resonance's quality. The player's lip keeps it low. The default is 1. */
  readonly q?: Value;
  /** The part of its travel over which the reed curls onto the lay. Less is brighter. The default is 0.1. */
  readonly curl?: Value;
}

/**
 * A reed that the breath blows shut, at the end of a bore that carries pressure waves. After Wilson and Beavers (1974)
 * and Guillemain, Kergomard and Voinier (2005). Returns the flow into the bore.
 */
export function reed(port: Port, options: ReedOptions): Signal {
  const {
    pressure,
    opening = 0.35,
    frequency = 2500,
    q = 1,
    curl = 0.1,
  } = checkOptions("reed", options, ["pressure"], ["closing", "opening", "frequency", "q", "curl", "noise", "eddies"]);
  const cane = oscillator(frequency, q);
  const gapAt = (travel: Signal): Signal => closingGap(travel, opening, signal(curl).max(1e-4));
  const passed = bernoulli(probedPort("reed", port), pressure, gapAt(cane.position), options, options.closing);
  cane.push(passed.drop);
  trace(() => valveTrace(passed, options.closing ?? 1, 1.5, gapAt));
  return passed.flow;
}
