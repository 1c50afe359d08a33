import { checkOptions } from "../../base/checks.ts";
import { dot, cos, sin } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { delayLine } from "../delay/line.ts";
import { radians, samples } from "../units.ts";
import type { Port } from "../waveguide/port.ts";

/** The resonances of the body behind a bridge, as echoes of its own motion. They make its admittance ripple with frequency. */
export interface Ripple {
  /** In seconds. The ripples of an echo lie 1 / delay apart. */
  readonly echoes: readonly number[];
  /** From 0 to 1: the part by which the admittance can stray from its mean. Up to 1 the bridge can only take energy. */
  readonly depth: Value;
}

/** A bridge that yields a little. */
export interface BridgeOptions {
  /** Its resistance to motion, in the units of the strings' impedances. The lower, the sooner they give up their energy. */
  readonly impedance: Value;
  /** For each string, the cosine between its plane of vibration and the way the bridge moves. The default is 1. */
  readonly couplings?: readonly Value[];
  /** How its give varies with frequency, as a body's does. By default it does not. */
  readonly ripple?: Ripple;
}

/** A partial on a resonance is drained sooner, and is louder by this part of the ripple. */
const RIPPLE_HEARD = 0.33;

/** In whole samples. Later echoes come back inverted in turn, so that they do not all agree at 0 Hz. */
function echoesOf({ echoes, depth }: Ripple): { delay: number; gain: Signal }[] {
  return echoes.map((seconds, i) => ({
    delay: Math.max(1, Math.round(samples(seconds).constant ?? 0)),
    gain: signal(depth).mul((i % 2 ? 1 : -1) / echoes.length),
  }));
}

/** The samples by which a rippled bridge lengthens the trip of strings of impedance 1 that push it in step. */
export function bridgeDelay(options: BridgeOptions, frequency: Value): Signal {
  const {
    impedance,
    couplings = [1],
    ripple,
  } = checkOptions("bridgeDelay", options, ["impedance"], ["couplings", "ripple"]);
  const echoes = ripple ? echoesOf(ripple) : [];
  const grip = dot(couplings, couplings);
  const share = grip.mul(2).div(grip.add(impedance));
  const [real, lagging] = [cos, sin].map((part) =>
    dot(
      echoes.map(({ delay }) => part(radians(frequency).mul(delay))),
      echoes.map(({ gain }) => gain),
    ),
  );
  return share
    .mul(lagging)
    .div(share.mul(real.add(1)).sub(1).min(-0.1))
    .div(radians(frequency));
}

/**
 * Ends strings, which carry velocity waves, on one yielding bridge. Motion that pushes the bridge dies quickly and
 * motion that cancels there lasts, so they decay in two stages, beat, and ring in sympathy.
 * Returns the force on the bridge.
 */
export function bridge(strings: readonly Port[], options: BridgeOptions): Signal {
  const {
    impedance,
    couplings = strings.map(() => 1),
    ripple,
  } = checkOptions("bridge", options, ["impedance"], ["couplings", "ripple"]);
  const grips = strings.map((string, i) => string.impedance.mul(couplings[i]));
  const push = dot(
    strings.map((string) => string.incoming),
    grips,
  );
  const mobility = signal(2).div(dot(grips, couplings).add(impedance));
  const echoes = ripple ? echoesOf(ripple) : [];
  const line = delayLine(push, Math.max(0, ...echoes.map(({ delay }) => delay)));
  const echoing = dot(
    echoes.map(({ delay }) => line.tap(delay)),
    echoes.map(({ gain }) => gain),
  );
  strings.forEach((string, i) => string.send(push.add(echoing).mul(mobility.mul(couplings[i])).sub(string.incoming)));
  return push.add(echoing.mul(RIPPLE_HEARD)).mul(mobility.mul(impedance));
}
