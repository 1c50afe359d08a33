import type { JetSetup } from "windwire/model";
import type { ByRegister, SustainedMeasurements } from "../sustained.ts";

export interface FluteMeasurements extends SustainedMeasurements, JetSetup {
  /** Open at the far end, which is the default, stopped there, or a neck on a vessel. */
  readonly resonator?: "open" | "stopped" | "vessel";
  /** Where the open holes, or the mouth of a closed resonator, stop reflecting. */
  readonly cutoffHz: ByRegister;
  /** What the wall and the mouth leave of a wave after one trip. */
  readonly wall: number;
  /** How much of the jet's own drive is heard from the mouth, beside the standing wave. */
  readonly mouthHeard: ByRegister;
  /** Above this a narrow mouth lets out no more of each harmonic than of the last, if there is one. */
  readonly reachHarmonic?: number;
}
