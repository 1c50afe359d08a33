import { checkOptions } from "../../base/checks.ts";
import { atan } from "../../signal/math.ts";
import { sampleRate } from "../../signal/recording.ts";
import type { Signal, Value } from "../../signal/signal.ts";
import { radians, warp } from "../units.ts";
import { inParallel } from "../waveguide/junction.ts";
import { compliance, inertance, inSeries } from "../waveguide/lumped.ts";
import type { Port } from "../waveguide/port.ts";

/** The cup and throat between a player's lips and the bore. */
export interface Mouthpiece {
  /** The samples that it adds to the bore's round trip. */
  phaseDelay(frequency: Value): Signal;
  /** Puts it on a bore that carries pressure waves. Returns the port that the lips feel. */
  attach(bore: Port): Port;
}

/** A cup and a narrow throat, which raise the bore's impedance round `frequency`, at which they pop, by about `q`². */
export function mouthpiece(options: { readonly frequency: Value; readonly q: Value }): Mouthpiece {
  const { frequency, q } = checkOptions("mouthpiece", options, ["frequency", "q"]);
  const seconds = warp(frequency)
    .mul(2 * sampleRate())
    .reciprocal();
  return {
    phaseDelay(at: Value): Signal {
      const ratio = warp(at).div(warp(frequency));
      return atan(ratio.sub(ratio.reciprocal()).mul(q)).mul(2).add(Math.PI).div(radians(at));
    },
    attach(bore: Port): Port {
      const throat = inertance(seconds.mul(q).mul(bore.impedance));
      const cup = compliance(seconds.div(q).div(bore.impedance));
      return inParallel([cup, inSeries([throat, bore])]);
    },
  };
}
