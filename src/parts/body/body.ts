import { bank } from "../../signal/bank.ts";
import { fromDecibels } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { peak, resonance } from "../filter/second-order.ts";

/** A resonance or a band: its frequency in Hz, its quality, and its level in dB. */
export type Mode = readonly [frequency: Value, q: Value, level: Value];

export interface Radiation {
  /** Below this frequency the instrument is too small to radiate, and falls by 12 dB an octave. */
  readonly lowest?: Value;
  /** Above this one it falls by 12 dB an octave. */
  readonly highest?: Value;
  /** Broad hills and valleys in between. */
  readonly formants?: readonly Mode[];
}

/** How well an instrument radiates each frequency. */
export function radiation(input: Signal, { lowest, highest, formants = [] }: Radiation): Signal {
  const above = lowest === undefined ? input : resonance(input, lowest, Math.SQRT1_2).high;
  const between = highest === undefined ? above : resonance(above, highest, Math.SQRT1_2).low;
  return formants.reduce((sound, [frequency, q, level]) => peak(sound, frequency, q, level), between);
}

export interface BodyOptions extends Radiation {
  /** The resonances of wood and air, each with its level over the response between them. */
  readonly modes?: readonly Mode[];
  /** Scales the modes: 0 is a body that does not ring. The default is 1. */
  readonly resonance?: Value;
  /** Scales the modes' wavelengths. The default is 1. */
  readonly size?: Value;
}

/** Neighbouring modes move different parts of the body, so they lean to opposite sides by this much. */
const LEAN = 0.25;

/** A resonant body, driven by the force on its bridge. Returns left and right. */
export function body(force: Signal, options: BodyOptions): [Signal, Signal] {
  const { modes = [], resonance: depth = 1, size = 1 } = options;
  const direct = radiation(force, options);
  const members = modes.map(([frequency, q, level], i) => ({
    frequency: signal(frequency).div(size),
    q,
    height: fromDecibels(level).mul(depth),
    lean: i % 2 ? LEAN : -LEAN,
  }));
  const [middle = signal(0), side = signal(0)] = bank(members, ({ frequency, q, height, lean }) => {
    const ringing = resonance(direct, frequency, q).band.mul(height);
    return [ringing, ringing.mul(lean)];
  });
  return [direct.add(middle).sub(side), direct.add(middle).add(side)];
}
