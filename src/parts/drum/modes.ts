import { checkOptions } from "../../base/checks.ts";
import { WindwireError } from "../../base/error.ts";
import { sin } from "../../signal/math.ts";
import { sampleRate } from "../../signal/recording.ts";
import { signal } from "../../signal/signal.ts";
import { state } from "../../signal/state.ts";
import { audible, type Banded, type BandedOptions, touchedAtOnePoint } from "../bar/banded.ts";
import { resonance } from "../filter/second-order.ts";
import { radians, samples } from "../units.ts";

/** A fall of 60 dB in nepers. */
const NEPERS = Math.log(1000);

/**
 * The same as `bandedWaveguide`, with a mass on a spring for each mode. It suits a head or a block, whose modes glide
 * far or die within a few periods.
 */
export function lumpedModes(options: Pick<BandedOptions, "bands" | "mass">): Banded {
  const { bands, mass } = checkOptions("lumpedModes", options, ["bands", "mass"]);
  if (!bands.length) throw new WindwireError("bad-model", "lumped modes need at least one band");
  const force = state();
  const modes = bands.map(({ frequency: wanted, decay, shape = 1 }) => {
    const { frequency, present } = audible(wanted);
    // The bilinear transform narrows a resonance by this measure of its frequency.
    const pace = sin(radians(frequency));
    const q = pace.mul(signal(decay).mul(sampleRate() / (2 * NEPERS))).max(0.5);
    const { band, low } = resonance(
      force.value.mul(present.mul(shape).div(samples(mass).mul(pace)).held()),
      frequency,
      q,
    );
    return { velocity: band.mul(q), displacement: low, shape: signal(shape).held() };
  });
  return touchedAtOnePoint(modes, force);
}
