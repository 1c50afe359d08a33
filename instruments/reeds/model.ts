/**
 *   apex ═══╗              vent                 open holes
 *           reed ══════════╪════════════════════○○○ ──> out
 *                 the note's      in an upper register,
 *                 shortest bore   whole wavelengths more
 *
 * A cylinder has no apex.
 */
import {
  bell,
  draw,
  fingeredBore,
  type Fingering,
  follow,
  gain,
  inParallel,
  lowpass,
  type ParamSignals,
  reed,
  type ReedOptions,
  rigidEnd,
  series,
  type Signal,
  type Waveguide,
  waveguide,
} from "windwire/model";
import type { ReedMeasurements } from "./measurements.ts";

/** The part of a wave that the open register vent sends back. */
const VENT = 0.35;

/** The harmonic that the vent brings out. */
export function overblown({ apex }: ReedMeasurements): number {
  return apex ? 2 : 3;
}

function mouthpieceOf({ wall, tipHz }: ReedMeasurements, { frequency, shrink }: Fingering, trip: Signal): Waveguide {
  const loss = tipHz ? series(gain(wall), lowpass(shrink.mul(tipHz))) : gain(wall);
  const guide = waveguide({ roundTrip: trip.sub(loss.phaseDelay(frequency)), tunedTo: frequency });
  rigidEnd(guide.right, loss);
  return guide;
}

/** A reed on a cylinder or a cone that ends in a row of open holes. Returns the pressure that leaves it. */
export function reedPipe(
  measured: ReedMeasurements,
  fingering: Fingering,
  cane: ReedOptions,
  { register, holeCutoff }: ParamSignals<"register" | "holeCutoff">,
): Signal {
  const { frequency, period, length, cycle, shrink, grip, overRange } = fingering;
  const harmonic = grip.harmonic.max(register.below(0.5, 1, overblown(measured)));
  const holes = bell({
    cutoff: overRange(measured.cutoffHz).mul(shrink).mul(holeCutoff),
    loss: gain(measured.wall),
  });

  // A cone with its mouthpiece resonates as two open cylinders side by side, one as long as the missing apex
  // (Dalmont, Gilbert and Kergomard, 2000). A cylinder closed by the reed holds a quarter of a wavelength.
  const apex = measured.apex && period.mul(overRange(measured.apex));
  const toVent = (apex ? period.sub(apex) : period.mul(0.5)).mul(length).sub(holes.phaseDelay(frequency));
  const beyond = cycle.mul(harmonic.sub(1).mul(apex ? 1 : 0.5));
  const vent = { roundTrip: toVent, share: harmonic.below(1.5, 0, VENT) };
  const bore = fingeredBore({ roundTrip: toVent.add(beyond), vent, held: grip.held, tunedTo: frequency });
  const mouthpiece = apex && mouthpieceOf(measured, fingering, apex.mul(length));
  draw({ left: mouthpiece && [mouthpiece], right: [bore], waves: "pressure" });

  const port = mouthpiece ? inParallel([bore.left, mouthpiece.left]) : bore.left;
  const flow = reed(port, cane);
  const leaving = holes.radiate(bore.right);
  if (!measured.flowHeard) return leaving;
  const pulsing = flow.sub(follow(flow, frequency.mul(2 * Math.PI).reciprocal()));
  return leaving.add(pulsing.mul(overRange(measured.flowHeard)));
}
