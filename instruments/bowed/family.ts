import { body, defineInstrument, type Instrument } from "windwire/model";
import { member } from "../members.ts";
import { gesturesOf } from "../sustained/controls.ts";
import { assisted } from "../sustained/heard.ts";
import { perform } from "../sustained/performance.ts";
import { BOWING } from "../sustained/shaping.ts";
import { SHORTEST_NOTE } from "../shortest.ts";
import { controlsOf, type BowedParam } from "./controls.ts";
import type { BowedMeasurements } from "./measurements.ts";
import { bowedString } from "./model.ts";
import { drawBow } from "./player.ts";
import { strokeOf } from "./strokes.ts";

/** A string between a finger and a bridge, with a bow across it, on a body. */
export function bowed(measured: BowedMeasurements): Instrument<BowedParam> {
  const { id, name, range } = measured;
  const instrument = defineInstrument({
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
      const played = perform(measured, note, params, params.bowSpeed, {
        driven: strokeOf(params.articulation).pull,
        shaping: BOWING,
      });
      return assisted(
        measured,
        note,
        played,
        bowedString(measured, played.fingering, drawBow(measured, note, params, played)),
      );
    },
    body: ([force, side], { bodyResonance, bodySize }) =>
      body(force, { ...measured.body, side, resonance: bodyResonance, size: bodySize }),
  });
  return member(bowed, measured, instrument);
}
