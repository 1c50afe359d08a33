import type { ReedSetup } from "windwire/model";
import type { ByRegister, SustainedMeasurements } from "../sustained.ts";

export interface ReedMeasurements extends SustainedMeasurements, ReedSetup {
  /** For a cone: the length cut off its apex, as a part of the whole. A bore without one is a cylinder. */
  readonly apex?: ByRegister;
  /** Above this the narrow tip of a cone takes the wave, if it does. */
  readonly tipHz?: number;
  readonly reedHz: ByRegister;
  /** Where the open tone holes stop reflecting. */
  readonly cutoffHz: ByRegister;
  /** What the wall leaves of a wave after one trip. */
  readonly wall: number;
  /** For a fitted model: how much of the pulsing flow through the reed is heard beside the standing wave. */
  readonly flowHeard?: ByRegister;
}
