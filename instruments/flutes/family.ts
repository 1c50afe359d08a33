import {
  blowJet,
  body,
  defineInstrument,
  type Instrument,
  perform,
  playedBy,
  seated,
  type SustainedParam,
} from "windwire/model";
import { member } from "../members.ts";
import type { WindChoices } from "../sustained.ts";
import { controlsOf, type FluteParam } from "./controls.ts";
import type { FluteMeasurements } from "./measurements.ts";
import { flutePipe } from "./model.ts";

const SHORTEST_PERIODS = { open: 10, stopped: 14, vessel: 36 };

type Flute = Instrument<FluteParam | SustainedParam, WindChoices>;

/** A jet of air across the mouth of a pipe or a vessel. */
export function fluteInstrument(measured: FluteMeasurements): Flute {
  const instrument: Flute = defineInstrument({
    id: measured.id,
    name: measured.name,
    family: "flute",
    deferred: true,
    shortestPeriod: SHORTEST_PERIODS[measured.resonator ?? "open"],
    ...playedBy(measured, controlsOf(measured), { timbre: "embouchure" }),
    voice(note, params) {
      const played = perform(measured, note, params);
      return seated(played, flutePipe(measured, played.fingering, blowJet(played, measured, params), params.jetSpeed));
    },
    body: ([sound, side], { ambience }) => body(sound, { ...measured.body, side, ambience }),
  });
  return member(measured, instrument);
}
