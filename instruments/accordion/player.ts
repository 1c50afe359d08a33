import { accent, mix, type Note, type ParamSignals, type Signal, tongued } from "windwire/model";
import { noiseFor } from "../sustained/controls.ts";
import type { Performance } from "../sustained/performance.ts";
import type { AccordionParam } from "./controls.ts";

/** As in `freeReed`, at the softest and the loudest. */
const PRESSURE = [0.6, 1.1] as const;
/** The air that waits behind the pallet rushes in for this many seconds and periods, with this part more pressure. */
const RUSH = { seconds: 0.004, periods: 4, pressure: 0.7 };
const NOISE = 0.03;

/** The air that the arm and a key bring to the reeds. */
export function squeeze(
  note: Note,
  params: ParamSignals<AccordionParam>,
  played: Performance,
): { pressure: Signal; noise: Signal } {
  const rush = accent(note, played, note.frequency.reciprocal().mul(RUSH.periods).add(RUSH.seconds));
  const held = mix(...PRESSURE, played.moving).mul(played.sustaining);
  return {
    pressure: tongued(note, played).mul(held).mul(rush.mul(RUSH.pressure).add(1)),
    noise: noiseFor(params.airNoise, NOISE),
  };
}
