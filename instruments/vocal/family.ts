import { body, defineInstrument, type Instrument } from "windwire/model";
import { gesturesOf, type WindChoices } from "../sustained/controls.ts";
import { assisted } from "../louder.ts";
import { perform, tonguing } from "../../src/model/musician/performance.ts";
import { SINGING } from "../../src/model/musician/styles.ts";
import { SHORTEST_NOTE } from "../shortest.ts";
import { controlsOf, type VocalParam } from "./controls.ts";
import type { VocalMeasurements } from "./measurements.ts";
import { vocalTract } from "./model.ts";
import { sing } from "./player.ts";

/** A glottis, and a tract of scattering junctions (Kelly and Lochbaum, 1962). */
export function vocal(measured: VocalMeasurements): Instrument<VocalParam, WindChoices> {
  const { id, name, range } = measured;
  return defineInstrument({
    id,
    deferred: true,
    name,
    range,
    family: "voice",
    excitation: "sustained",
    shortestNote: SHORTEST_NOTE,
    shortestPeriod: 16,
    params: controlsOf(measured),
    gestures: gesturesOf("breath", "vowel"),
    voice(note, params) {
      const played = perform(measured, note, params, params.breath, tonguing(note, params, SINGING));
      return assisted(
        measured,
        note,
        played,
        vocalTract(measured, played.fingering, sing(measured, note, params, played)),
      );
    },
    body: ([sound, side]) => body(sound, { ...measured.body, side }),
  });
}
