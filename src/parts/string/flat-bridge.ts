import { checkOptions } from "../../base/checks.ts";
import { saturate } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { state } from "../../signal/state.ts";
import type { Filter } from "../filter/filter.ts";
import { firstOrderAllpass } from "../filter/first-order.ts";

/** The wide, curved bridge that makes a sitar buzz. */
export interface FlatBridgeOptions {
  /** The samples by which a round trip gets shorter as the string wraps onto the bridge, and longer as it lifts off. */
  readonly roll: Value;
  /** The size of wave that wraps it most of the way. */
  readonly clearance: Value;
}

/** In samples: the delay that is left when it is wrapped. */
const LEAST = 0.6;

/**
 * A broad, gently curved bridge, as on a sitar. The string's end rolls along it in every swing, which sharpens one edge
 * of the wave and so keeps feeding its upper partials. It is a lattice allpass that conserves energy however fast it
 * moves, after Pierce and Van Duyne (1997).
 */
export function flatBridge(options: FlatBridgeOptions): Filter {
  const { roll, clearance } = checkOptions("flatBridge", options, ["roll", "clearance"]);
  const middle = signal(roll).add(LEAST);
  return {
    phaseDelay: (frequency) => firstOrderAllpass(middle).phaseDelay(frequency),
    apply(input: Value): Signal {
      const delay = saturate(signal(clearance).reciprocal().mul(input)).mul(roll).add(middle);
      const scale = delay.add(1).reciprocal();
      const [reflected, passed] = [delay.complement().mul(scale), delay.sqrt().mul(scale).mul(2)];
      const stored = state();
      stored.set(passed.mul(input).sub(reflected.mul(stored.value)));
      return reflected.mul(input).add(passed.mul(stored.value));
    },
  };
}
