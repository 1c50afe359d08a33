import { accent, mix, noiseFor, type Note, type ParamSignals, type Played, type Signal, tongued } from "windwire/model";
import { sagOf } from "../ranks.ts";
import type { AccordionParam } from "./controls.ts";

/** As in `freeReed`, at the softest and the loudest. */
const PRESSURE = [0.6, 1.1] as const;
/** The air that waits behind the pallet rushes in for this many seconds and periods, with this part more pressure. */
const RUSH = { seconds: 0.004, periods: 4, pressure: 0.7 };
const NOISE = 0.015;
/** Until the arm makes up for it, each further key lowers the pressure by this part. */
const SAG = 0.05;

/** The air that the arm and a key bring to the reeds. */
export function squeeze(
  note: Note,
  params: ParamSignals<AccordionParam>,
  played: Played,
): { pressure: Signal; noise: Signal } {
  const rush = accent(note, played, note.frequency.reciprocal().mul(RUSH.periods).add(RUSH.seconds));
  const sag = sagOf(note).mul(params.sharedBellows.mul(SAG));
  const held = mix(...PRESSURE, played.moving)
    .mul(played.sustaining)
    .mul(sag.complement());
  return {
    pressure: tongued(note, played).mul(held).mul(rush.mul(RUSH.pressure).add(1)),
    noise: noiseFor(params.airNoise, NOISE),
  };
}
