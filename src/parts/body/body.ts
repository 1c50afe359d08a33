import { checkOptions } from "../../base/checks.ts";
import { passing } from "../../signal/state.ts";
import { bank, sideBySide } from "../../signal/bank.ts";
import { fromDecibels, mix } from "../../signal/math.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { highpass } from "../filter/first-order.ts";
import { peak, resonance } from "../filter/second-order.ts";
import { type DenseModes, denseModes } from "./dense.ts";

/** A resonance or a band: its frequency in Hz, its quality, and its level in dB. */
export type Mode = readonly [frequency: Value, q: Value, level: Value];

/** How well an instrument turns each frequency into sound. */
export interface Radiation {
  /** Below this many Hz the instrument is too small to radiate, and falls by 12 dB an octave. By default it does not. */
  readonly lowest?: Value;
  /** Above this many Hz it falls by 12 dB an octave. By default it does not. */
  readonly highest?: Value;
  /** Broad hills and valleys in between. By default there are none. */
  readonly formants?: readonly Mode[];
}

/** How well an instrument radiates each frequency. */
export function radiation(input: Signal, options: Radiation): Signal {
  const { lowest, highest, formants = [] } = checkOptions("radiation", options, [], ["lowest", "highest", "formants"]);
  const above = lowest === undefined ? input : resonance(input, lowest, Math.SQRT1_2).high;
  const between = highest === undefined ? above : resonance(above, highest, Math.SQRT1_2).low;
  return formants.reduce((sound, [frequency, q, level]) => peak(sound, frequency, q, level), between);
}

/** A resonant body. */
export interface BodyOptions extends Radiation {
  /** The resonances of wood and air, each with its level over the response between them. By default there are none. */
  readonly modes?: readonly Mode[];
  /** The many above them, which carry `share` of the power from about `from` Hz up. By default there are none. */
  readonly dense?: DenseModes & { readonly from: number; readonly share: number };
  /** Scales the modes: 0 is a body that does not ring. The default is 1. */
  readonly resonance?: Value;
  /**
   * Where the dense modes are the player's surroundings: from 0, for none and at no cost, to 1. At 0.5 they have their
   * `share`, as they do by default.
   */
  readonly ambience?: Value;
  /** From 0 to 1: how differently its resonances reach the two ears, which also throws single notes to one side. The default is 1. */
  readonly width?: Value;
  /** Scales the modes' wavelengths. The default is 1. */
  readonly size?: Value;
  /** For players who do not sit in the middle: the force again, from -1 times on the left to 1 times on the right. */
  readonly side?: Signal;
  /** A force that shakes it at another place, and so is heard only by way of its resonances. */
  readonly knock?: Signal;
}

export const USUAL_AMBIENCE = 0.5;

/** Neighbouring modes move different parts of the body, so they lean to opposite sides by this much. */
const LEAN = 0.25;
/** The dense modes differ between the ears by this much. */
const WIDTH = 0.6;

type MiddleAndSide = readonly [middle: Signal, side: Signal];

function withModes([middle, side]: MiddleAndSide, knock: Signal, options: BodyOptions): MiddleAndSide {
  const { modes = [], resonance: depth = 1, size = 1 } = options;
  const members = modes.map(([frequency, q, level], i) => ({
    frequency: signal(frequency).div(size),
    q,
    height: fromDecibels(level).mul(depth),
    lean: i % 2 ? LEAN : -LEAN,
  }));
  const [ringing = 0, leaning = 0] = bank(members, ({ frequency, q, height, lean }) => {
    const mode = resonance(middle.add(knock), frequency, q).band.mul(height);
    return [mode, mode.mul(lean)];
  });
  return [middle.add(ringing), side.add(leaning)];
}

function withDenseModes([middle, side]: MiddleAndSide, knock: Signal, options: BodyOptions): MiddleAndSide {
  const { dense, resonance: depth = 1, size = 1, ambience = USUAL_AMBIENCE } = options;
  if (!dense) return [middle, side];
  // The odds of ringing against passing straight through go as the square of the depth.
  const odds = signal(ambience)
    .div(USUAL_AMBIENCE)
    .mul(depth)
    .square()
    .mul(dense.share / Math.max(1e-3, 1 - dense.share));
  const straight = odds.add(1).reciprocal().sqrt();
  const rung = odds.sqrt().mul(straight);
  const high = sideBySide([{ sound: middle }, { sound: side }], ({ sound }) =>
    highpass(signal(dense.from).div(size)).apply(sound),
  );
  const { from: _, share: __, ...modes } = dense;
  const ringing = denseModes(high[0], high[1].add(knock), { ...modes, active: ambience }, size);
  const change = (which: number, share: Signal): Signal =>
    passing(ringing[which].mul(share).sub(high[which].mul(straight.complement())), ambience);
  return [middle.add(change(0, rung)), side.add(change(1, rung.mul(WIDTH)))];
}

/** A resonant body, driven by the force on its bridge, or the many paths by which a wind's sound leaves it. Returns left and right. */
export function body(force: Signal, options: BodyOptions): [Signal, Signal] {
  const {
    lowest,
    highest,
    formants,
    width = 1,
  } = checkOptions(
    "body",
    options,
    [],
    ["modes", "dense", "resonance", "ambience", "width", "size", "side", "knock", "lowest", "highest", "formants"],
  );
  const given = [force, options.side, options.knock].filter((sound) => sound !== undefined);
  const radiated = sideBySide(
    given.map((sound) => ({ sound })),
    ({ sound }) => radiation(sound, { lowest, highest, formants }),
  );
  const [seated, knock] = [options.side, options.knock].map((sound) =>
    sound ? radiated[given.indexOf(sound)] : signal(0),
  );
  const [middle, widest] = withDenseModes(withModes([radiated[0], seated], knock, options), knock, options);
  const side = width === 1 ? widest : mix(seated, widest, width);
  return [middle.sub(side), middle.add(side)];
}
