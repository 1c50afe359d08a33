import { atan } from "../../signal/math.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import { type Filter, series } from "../filter/filter.ts";
import { resonance } from "../filter/second-order.ts";
import { decayGain, radians, warp } from "../units.ts";

/** A resonance behind a bridge: its frequency in Hz, its quality, and the dB a second that it takes from a partial that lies on it. */
export type Drain = readonly [frequency: number, q: number, rate: number];

/** The most of a wave that one may take on each trip. */
const MOST = 0.3;

/** What a body's resonances take from a string whose round trip is `trip` samples. Its gain is never above 1. */
export function drainFilter(drains: readonly Drain[], trip: Value): Filter {
  const audible = drains.filter(([frequency, , rate]) => rate > 0 && frequency < 0.4 * sampleRate());
  return series(
    ...audible.map(([frequency, q, rate]): Filter => {
      const taken = decayGain(trip, 60 / rate)
        .complement()
        .min(MOST);
      return {
        apply: (input) => signal(input).sub(resonance(input, frequency, q).band.mul(taken.held())),
        phaseDelay(at: Value): Signal {
          const ratio = warp(at).div(warp(frequency));
          const detuning = ratio.sub(ratio.reciprocal()).mul(q);
          return atan(detuning)
            .sub(atan(detuning.div(taken.complement())))
            .div(radians(at));
        },
      };
    }),
  );
}
