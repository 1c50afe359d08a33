import { WindwireError } from "../../base/error.ts";
import { signal, type Signal, type Value } from "../../signal/signal.ts";
import type { TapOptions } from "../delay/line.ts";
import { type Point, pointBetween } from "./point.ts";
import { type Waveguide, waveguide, type WaveguideOptions } from "./waveguide.ts";

/**
 * A waveguide with points along it at which it can be driven. `positions` rise from 0 at the left to 1 at the right,
 * and must be a sample or more apart.
 */
export function waveguideWithPoints(
  options: WaveguideOptions,
  positions: readonly Value[],
): Pick<Waveguide, "left" | "right" | "at"> & { readonly points: Point[] } {
  const cuts = [0, ...positions, 1].map(signal);
  const sections = cuts.slice(1).map((end, i) => {
    const share = end.sub(cuts[i]);
    if ((share.constant ?? 1) <= 0)
      throw new WindwireError("bad-model", "points on a waveguide must rise from above 0 to below 1");
    // Rounding must not turn a whole number of samples into a fraction.
    const part = (whole?: Value): Value | undefined => {
      const length = whole === undefined ? undefined : share.mul(whole);
      return length?.constant === undefined ? length : Number(length.constant.toFixed(6));
    };
    return {
      start: cuts[i],
      share,
      guide: waveguide({ ...options, length: part(options.length), roundTrip: part(options.roundTrip) }),
    };
  });
  const guides = sections.map(({ guide }) => guide);
  return {
    left: guides[0].left,
    right: guides[guides.length - 1].right,
    points: guides.slice(1).map((guide, i) => pointBetween(guides[i].right, guide.left)),
    at: (position: Value, tapOptions?: TapOptions): Signal =>
      sections.reduce((before, { start, share, guide }, i) => {
        const within = guide.at(signal(position).sub(start).div(share).clamp(0, 1), tapOptions);
        return i ? signal(position).below(start, before, within) : within;
      }, signal(0)),
  };
}
