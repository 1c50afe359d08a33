import {
  body,
  keyToHertz,
  type ParamSignals,
  passing,
  resonance,
  type Signal,
  sympatheticStrings,
} from "windwire/model";
import type { BowedParam } from "./controls.ts";
import type { BowedMeasurements } from "./measurements.ts";

/** An open string has no soft finger on it, so it rings for so many times `decay`, and its treble for this part of that setting. */
const OPEN = { decay: 2, trebleDecay: 0.3 };
/** The time constants in a fall of 60 dB. */
const TIME_CONSTANTS = Math.log(1000);

/** A bridge rocks on its feet, and a larger one more slowly: by this part of the interval down to its lowest string. */
const BRIDGE = { violinHz: 2800, violinKey: 55, scaling: 0.65, q: 0.8 };
/** The heaviest mute, in masses of the bridge's top. */
const HEAVIEST = 3;

/** A mass on the bridge lowers its resonance, and above that takes its share of the force. */
function muted({ strings }: BowedMeasurements, force: Signal, mute: Signal): Signal {
  const bareHz = BRIDGE.violinHz * 2 ** ((BRIDGE.scaling * (strings[0][0] - BRIDGE.violinKey)) / 12);
  const mass = mute.mul(HEAVIEST).add(1);
  const { high } = resonance(force, mass.sqrt().reciprocal().mul(bareHz), mass.sqrt().mul(BRIDGE.q));
  return force.sub(passing(high.mul(mass.reciprocal().complement()), mute));
}

/** The four open strings ring wherever they share a partial with what is played, and the wood radiates them all. */
export function bowedBody(
  measured: BowedMeasurements,
  forces: readonly Signal[],
  params: ParamSignals<BowedParam>,
): Signal[] {
  const [force, side] = forces.map((each) => muted(measured, each, params.mute));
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
    side: side.add(apart.mul(measured.body.width ?? 1)),
    resonance: params.bodyResonance,
    size: params.bodySize,
  });
}
