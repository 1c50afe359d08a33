import { body, defineInstrument, type Instrument } from "windwire/model";
import { member } from "../members.ts";
import { gesturesOf, type WindChoices } from "../sustained/controls.ts";
import { seated } from "../louder.ts";
import { perform, tonguing } from "../../src/model/musician/performance.ts";
import { WOODWIND } from "../../src/model/musician/styles.ts";
import { SHORTEST_NOTE } from "../shortest.ts";
import { controlsOf, type FluteParam } from "./controls.ts";
import type { FluteMeasurements } from "./measurements.ts";
import { flutePipe } from "./model.ts";
import { blowFlute } from "../../src/model/musician/techniques/jet.ts";

const SHORTEST_PERIODS = { open: 10, stopped: 14, vessel: 36 };

/** A jet of air across the mouth of a pipe or a vessel. */
export function fluteInstrument(measured: FluteMeasurements): Instrument<FluteParam, WindChoices> {
  const { id, name, range } = measured;
  const instrument: Instrument<FluteParam, WindChoices> = defineInstrument({
    id,
    deferred: true,
    name,
    range,
    family: "flute",
    excitation: "sustained",
    shortestNote: SHORTEST_NOTE,
    shortestPeriod: SHORTEST_PERIODS[measured.resonator ?? "open"],
    params: controlsOf(measured),
    gestures: gesturesOf("breath", "embouchure"),
    voice(note, params) {
      const played = perform(measured, note, params, params.breath, tonguing(note, params, WOODWIND));
      return seated(measured, played, flutePipe(measured, played.fingering, blowFlute(measured, note, params, played)));
    },
    body: ([sound, side]) => body(sound, { ...measured.body, side }),
  });
  return member(measured, instrument);
}
