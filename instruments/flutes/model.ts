import { bell, draw, gain, jet, type Signal, waveguide } from "windwire/model";
import type { Fingering } from "../sustained.ts";
import type { FluteMeasurements } from "./measurements.ts";

export interface FluteGestures {
  /** 1 favours the first resonance. The rest are as in `jet`. */
  readonly jetSpeed: Signal;
  readonly strength: Signal;
  readonly sensitivity: Signal;
  readonly offset: Signal;
  readonly noise: Signal;
}

/** A jet across the mouth of a pipe that ends in a row of open holes. Returns the pressure that leaves both. */
export function flutePipe(
  measured: FluteMeasurements,
  fingering: Fingering,
  { jetSpeed, ...breath }: FluteGestures,
): Signal {
  const { frequency, period, length, overRange } = fingering;
  // The player overblows on purpose, and so keeps the upper register in tune too.
  const sounding = frequency.mul(jetSpeed.clamp(1, 3));
  const holes = bell({ cutoff: overRange(measured.cutoff).max(sounding.mul(3)), loss: gain(measured.wall) });
  const bore = waveguide({ roundTrip: period.mul(length).sub(holes.phaseDelay(sounding)), tunedTo: frequency });
  draw({ right: [bore], waves: "pressure" });
  const driving = jet(bore.left, { ...breath, frequency: frequency.mul(jetSpeed), eddies: measured.eddies });
  return holes.radiate(bore.right).add(driving.mul(overRange(measured.mouthHeard)));
}
