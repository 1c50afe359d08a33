import { body, keyToHertz, type ParamSignals, type Signal, sympatheticStrings } from "windwire/model";
import type { BowedParam } from "./controls.ts";
import type { BowedMeasurements } from "./measurements.ts";
import { SOLO_WIDTH } from "../sustained.ts";

/** An open string has no soft finger on it, so it rings for so many times `decay`, and its treble for this part of that setting. */
const OPEN = { decay: 2, trebleDecay: 0.3 };
/** The time constants in a fall of 60 dB. */
const TIME_CONSTANTS = Math.log(1000);

/** The four open strings ring wherever they share a partial with what is played, and the wood radiates them all. */
export function bowedBody(
  measured: BowedMeasurements,
  [force, side]: readonly Signal[],
  params: ParamSignals<BowedParam>,
): Signal[] {
  const decay = params.decay.mul(OPEN.decay);
  const [left, right] = sympatheticStrings(force, {
    frequencies: measured.strings.map(([key]) => keyToHertz(key)),
    decay,
    trebleDecay: params.decay.mul(OPEN.trebleDecay),
    coupling: decay.reciprocal().mul(TIME_CONSTANTS * measured.sympathy),
  });
  const [middle, apart] = [right.add(left), right.sub(left)].map((both) => both.mul(0.5));
  return body(force.add(middle), {
    ...measured.body,
    side: side.add(apart.mul(SOLO_WIDTH)),
    width: SOLO_WIDTH,
    resonance: params.bodyResonance,
    size: params.bodySize,
  });
}
