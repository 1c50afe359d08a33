/** How the members of every blown and bowed family are described. */
import {
  type BodyOptions,
  type Habits,
  type ParamDeclaration,
  phrasingControls,
  type PhrasingParam,
  type Player,
} from "windwire/model";

/** A quantity at the lowest, middle and highest keys of the range. */
export type ByRegister = readonly [low: number, middle: number, high: number];

/** `npm run tune` writes their `pull` and their `evennessDb`. */
export interface SustainedMeasurements extends Omit<Player, "style" | "effort"> {
  readonly id: string;
  readonly name: string;
  readonly habits: Habits;
  readonly vibratoCents: number;
  readonly body: BodyOptions;
}

export type WindChoices = { articulation: "normal" | "flutter" };

/** The musician's parameters that come among the family's own, with this member's defaults. */
export function phrasingOf(
  { habits, vibratoCents }: SustainedMeasurements,
  release: number,
): Record<PhrasingParam, ParamDeclaration> {
  return phrasingControls({ attack: habits.attack, release, vibrato: vibratoCents });
}

/** The `width` of a body that is small beside the listener's distance. It keeps a soloist's notes within 3 dB of the middle. */
export const SOLO_WIDTH = 0.2;
