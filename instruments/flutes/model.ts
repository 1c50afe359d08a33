/**
 *   jet ──> mouth ══════════════╪════════════════○○○ ──> out
 *             │                vent, in the        open holes, a stopped
 *             └──> out         highest register    end, or a vessel's air
 */
import {
  bell,
  draw,
  fingeredBore,
  type Fingering,
  firstOrderAllpass,
  gain,
  jet,
  type JetOptions,
  lowpass,
  series,
  type Signal,
} from "windwire/model";
import type { FluteMeasurements } from "./measurements.ts";

/**
 * The periods that a wave takes down each resonator and back, and the part of a change in that time that moves its pitch.
 * A closed end does not turn the wave over. In a vessel most of the time goes in squeezing the air.
 */
const TRIPS = { open: [1, 1], stopped: [0.5, 0.5], vessel: [0.5, 0.24] } as const;
/** That air is a spring, which delays the slowest waves by this many periods, and the note by three eighths of one. */
const VESSEL = 0.768;
/** The jet alone picks the second harmonic. For each one further up, open holes send back this much more of the wave. */
const VENT = 0.15;

/** A jet across the mouth of a pipe or a vessel. Returns the pressure that leaves it. */
export function flutePipe(
  measured: FluteMeasurements,
  fingering: Fingering,
  air: JetOptions,
  jetSpeed: Signal,
): Signal {
  const { resonator = "open", wall } = measured;
  const { frequency, period, length, cycle, grip, overRange } = fingering;
  // The player overblows on purpose, and so keeps the upper register in tune too.
  const sounding = resonator === "open" ? frequency.mul(jetSpeed.clamp(1, 3)) : frequency;
  const spring = resonator === "vessel" ? [firstOrderAllpass(period.mul(VESSEL))] : [];
  const end = bell({
    cutoff: overRange(measured.cutoffHz).max(sounding.mul(3)),
    loss: series(gain(resonator === "open" ? wall : -wall), ...spring),
  });
  const [periods, moving] = TRIPS[resonator];
  const toVent = period.mul(length.mul(moving).add(periods - moving)).sub(end.phaseDelay(sounding));
  const bore = fingeredBore({
    roundTrip: toVent.add(cycle.mul(grip.harmonic.sub(1))),
    vent: measured.registers && { roundTrip: toVent, share: grip.harmonic.sub(2).max(0).mul(VENT) },
    held: grip.held,
    tunedTo: frequency,
  });
  draw({ right: [bore], waves: "pressure" });
  const driving = jet(bore.left, air);
  const leaving = end.radiate(bore.right).add(driving.mul(overRange(measured.mouthHeard)));
  return measured.reachHarmonic ? lowpass(frequency.mul(measured.reachHarmonic)).apply(leaving) : leaving;
}
