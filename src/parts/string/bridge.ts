import { dot } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import type { Port } from "../waveguide/port.ts";

export interface BridgeOptions {
  /** Its resistance to motion, in the units of the strings' impedances. The lower, the sooner they give up their energy. */
  readonly impedance: Value;
  /** For each string, the cosine between its plane of vibration and the way the bridge moves. The default is 1. */
  readonly couplings?: readonly Value[];
}

/**
 * Ends strings, which carry velocity waves, on one yielding bridge. Motion that pushes the bridge dies quickly and
 * motion that cancels there lasts, so they decay in two stages, beat, and ring in sympathy.
 * Returns the force on the bridge.
 */
export function bridge(
  strings: readonly Port[],
  { impedance, couplings = strings.map(() => 1) }: BridgeOptions,
): Signal {
  const grips = strings.map((string, i) => string.impedance.mul(couplings[i]));
  const push = dot(
    strings.map((string) => string.incoming),
    grips,
  );
  const mobility = signal(2).div(dot(grips, couplings).add(impedance));
  strings.forEach((string, i) => string.send(push.mul(mobility.mul(couplings[i])).sub(string.incoming)));
  return push.mul(mobility.mul(impedance));
}
