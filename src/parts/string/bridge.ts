import { checkNumber, checkOptions } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { cos, dot, fromDecibels, sin } from "../../signal/math.ts";
import { signal, Signal, type Value } from "../../signal/signal.ts";
import { delayLine } from "../delay/line.ts";
import { resonator } from "../filter/second-order.ts";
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
  /** In place of `ripple`: resonances of the body that the strings feel. Each is in Hz, its quality, and the dB by which the bridge yields more there. */
  readonly modes?: readonly (readonly [frequency: Value, q: Value, level: Value])[];
}

type Modes = NonNullable<BridgeOptions["modes"]>;

/** The limits of a bridge's modes. One that yielded less than the bridge does would be no mass on a spring, and could add energy. */
const BRIDGE_MODES = {
  most: 32,
  limits: [
    ["frequency", 16, 20000, "Hz"],
    ["quality", 0.5, 1000, ""],
    ["level", 0, 60, "dB"],
  ],
} as const;

export function checkModes(modes: unknown): Modes {
  const { most, limits } = BRIDGE_MODES;
  if (!Array.isArray(modes) || modes.some((mode) => !Array.isArray(mode) || mode.length !== limits.length))
    throw new WindwireError("bad-value", "modes must be a list of [Hz, quality, dB], such as [[110, 25, 20]]");
  if (modes.length > most)
    throw new WindwireError("too-large", `there are ${modes.length} modes; the limit is ${most}`);
  for (const [n, mode] of modes.entries())
    for (const [i, [name, min, max, unit]] of limits.entries())
      checkNumber(
        `the ${name} of mode ${n + 1}`,
        mode[i] instanceof Signal ? (mode[i].constant ?? min) : mode[i],
        min,
        max,
        unit,
      );
  return modes;
}

/**
 * A bridge whose admittance is 1 / `impedance` and that of each mode besides, each a mass, a spring and a resistance. The strings
 * give the force 2 × `push` less `grip` times its velocity, and the two are solved together. A mode is heard by the power that it takes.
 */
function modalBridge(push: Signal, grip: Signal, impedance: Value, modes: Modes): Record<"velocity" | "heard", Signal> {
  const ringing = modes.map(([frequency, q]) => resonator(frequency, signal(q).max(0.5)));
  const heights = modes.map(([, , level]) => fromDecibels(level).sub(1).max(0));
  const yielding = (part: "direct" | "stored"): Signal =>
    dot(
      ringing.map((mode) => mode[part]),
      heights.map((height) => height.div(impedance)),
    );
  const [admittance, stored] = [yielding("direct").add(signal(impedance).reciprocal()), yielding("stored")];
  const force = push.mul(2).sub(stored.mul(grip)).mul(admittance.mul(grip).add(1).reciprocal());
  const rung = dot(
    ringing.map((mode) => mode.drive(force).band),
    heights.map((height) => height.add(1).sqrt().sub(1)),
  );
  return { velocity: force.mul(admittance).add(stored), heard: force.add(rung) };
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

/** The samples by which a rippled bridge lengthens the trip of strings of impedance 1 that push it in step. Modes are left to pull the notes near them, as a body's do. */
export function bridgeDelay(options: BridgeOptions, frequency: Value): Signal {
  const {
    impedance,
    couplings = [1],
    ripple,
  } = checkOptions("bridgeDelay", options, ["impedance"], ["couplings", "ripple", "modes"]);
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
 * Returns the force on the bridge, which with `modes` is raised near each as its sound would be.
 */
export function bridge(strings: readonly Port[], options: BridgeOptions): Signal {
  const {
    impedance,
    couplings = strings.map(() => 1),
    ripple,
  } = checkOptions("bridge", options, ["impedance"], ["couplings", "ripple", "modes"]);
  const grips = strings.map((string, i) => string.impedance.mul(couplings[i]));
  const push = dot(
    strings.map((string) => string.incoming),
    grips,
  );
  if (options.modes !== undefined && checkModes(options.modes).length) {
    if (ripple) throw new WindwireError("bad-model", "a bridge takes a ripple or modes, not both");
    const { velocity, heard } = modalBridge(push, dot(grips, couplings), impedance, options.modes);
    strings.forEach((string, i) => string.send(velocity.mul(couplings[i]).sub(string.incoming)));
    return heard;
  }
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
