import { body, defineInstrument, type Instrument } from "windwire/model";
import { member } from "../members.ts";
import { gesturesOf, type WindChoices } from "../sustained/controls.ts";
import { seated } from "../louder.ts";
import { perform, tonguing } from "../../src/model/musician/performance.ts";
import { WOODWIND } from "../../src/model/musician/styles.ts";
import { SHORTEST_NOTE } from "../shortest.ts";
import { controlsOf, type ReedParam } from "./controls.ts";
import type { ReedMeasurements } from "./measurements.ts";
import { reedPipe } from "./model.ts";
import { blowReed, SHORTEST_PERIOD, vented } from "../../src/model/musician/techniques/reed.ts";

type ReedChoices = WindChoices & { register: "shut" | "open" };

/** A reed on a cylinder or a cone. */
export function reedInstrument(measured: ReedMeasurements): Instrument<ReedParam, ReedChoices> {
  const { id, name, range } = measured;
  const instrument: Instrument<ReedParam, ReedChoices> = defineInstrument({
    id,
    deferred: true,
    name,
    range,
    family: "reed",
    excitation: "sustained",
    shortestNote: SHORTEST_NOTE,
    shortestPeriod: SHORTEST_PERIOD,
    params: controlsOf(measured),
    gestures: gesturesOf("breath", "embouchure"),
    voice(fingered, params) {
      const note = vented(measured, fingered, params.register);
      const played = perform(measured, note, params, params.breath, tonguing(note, params, WOODWIND));
      return seated(measured, played, reedPipe(measured, played.fingering, blowReed(measured, note, params, played)));
    },
    body: ([sound, side]) => body(sound, { ...measured.body, side }),
  });
  return member(measured, instrument);
}
