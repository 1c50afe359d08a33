import { defineInstrument, type Instrument, pow } from "windwire/model";
import { member } from "../members.ts";
import { gesturesOf } from "../sustained/controls.ts";
import { seated } from "../louder.ts";
import { perform } from "../../src/model/musician/performance.ts";
import { BOWING } from "../../src/model/musician/styles.ts";
import { SHORTEST_NOTE } from "../shortest.ts";
import { bowedBody } from "./body.ts";
import { type BowedChoices, type BowedParam, controlsOf } from "./controls.ts";
import type { BowedMeasurements } from "./measurements.ts";
import { bowedString } from "./model.ts";
import { isStopped, positionOf, stop } from "../../src/model/musician/techniques/stopping.ts";
import { drawBow } from "../../src/model/musician/techniques/bow.ts";
import { strokeOf } from "../../src/model/musician/techniques/strokes.ts";

/** The expression controller lightens the bow as its value to this power would, so that the tone suits the level that it sets. */
const EASING = 1.55;

/** A string between a finger and a bridge, with a bow across it, on a body. */
export function bowed(measured: BowedMeasurements): Instrument<BowedParam, BowedChoices> {
  const { id, name, range } = measured;
  const instrument: Instrument<BowedParam, BowedChoices> = defineInstrument({
    id,
    deferred: true,
    name,
    range,
    family: "bowed",
    excitation: "sustained",
    shortestNote: SHORTEST_NOTE,
    shortestPeriod: 10,
    params: controlsOf(measured),
    gestures: { ...gesturesOf("bowSpeed", "bowPosition"), decay: "decay", resonance: "bodyResonance" },
    voice(note, params) {
      const technique = { driven: strokeOf(params.articulation).pull, shaping: BOWING };
      const vibrato = params.vibrato.mul(isStopped(measured, note));
      const eased = { ...note, expression: pow(note.expression, EASING) };
      const played = perform(measured, eased, { ...params, vibrato }, params.bowSpeed, technique);
      const position = positionOf(measured, note, params.glide);
      const bowing = drawBow(measured, note, params, played, position);
      const stopping = stop(measured, note, params, played, position);
      return seated(measured, played, bowedString(measured, played.fingering, bowing, stopping));
    },
    body: (voices, params) => bowedBody(measured, voices, params),
  });
  return member(measured, instrument);
}
