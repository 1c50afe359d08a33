import type { BowSetup, NeckSetup } from "windwire/model";
import type { ByRegister, SustainedMeasurements } from "../sustained.ts";

/** These keep the highest notes' aliasing 50 dB down, and leave the tone as bright as the recordings'. */
export const USUAL_HAIR = {
  warmingSeconds: 7e-5,
  ribbon: 0.15,
  gentlest: 1.5,
  nearerOctaves: 0.5,
  sharpeningOctaves: 2.2,
};

export interface BowedMeasurements extends SustainedMeasurements, BowSetup, Pick<NeckSetup, "strings" | "roundingHz"> {
  /** The amplitude that an open string comes to, beside that of a partial which is played in tune with it. */
  readonly sympathy: number;
  readonly hair: NonNullable<BowSetup["hair"]> & Pick<NeckSetup, "sharpeningOctaves">;
  readonly bowPosition: ByRegister;
  readonly decaySeconds: ByRegister;
}
