import {
  blowReed,
  body,
  defineInstrument,
  type Instrument,
  log2,
  type Note,
  perform,
  playedBy,
  pow,
  seated,
  type Signal,
  type SustainedParam,
} from "windwire/model";
import { member } from "../members.ts";
import type { WindChoices } from "../sustained.ts";
import { controlsOf, type ReedParam } from "./controls.ts";
import type { ReedMeasurements } from "./measurements.ts";
import { overblown, reedPipe } from "./model.ts";

type Reed = Instrument<ReedParam | SustainedParam, WindChoices & { register: "shut" | "open" }>;

/** In samples: no note is higher. */
const SHORTEST_PERIOD = 10;

/** The note that sounds when the `register` vent is held open, at 1, over a key's own fingering. */
function vented(measured: ReedMeasurements, note: Note, register: Signal): Note {
  const factor = pow(overblown(measured), register).min(note.period.div(SHORTEST_PERIOD)).max(1);
  const pitch = note.pitch.add(log2(factor).mul(12));
  return { ...note, pitch, frequency: note.frequency.mul(factor), period: note.period.div(factor) };
}

/** A reed on a cylinder or a cone. */
export function reedInstrument(measured: ReedMeasurements): Reed {
  const instrument: Reed = defineInstrument({
    id: measured.id,
    name: measured.name,
    family: "reed",
    deferred: true,
    shortestPeriod: SHORTEST_PERIOD,
    ...playedBy(measured, controlsOf(measured), { timbre: "embouchure" }),
    voice(note, params) {
      const played = perform(measured, vented(measured, note, params.register), params);
      return seated(played, reedPipe(measured, played.fingering, blowReed(played, measured, params), params));
    },
    body: ([sound, side], { ambience }) => body(sound, { ...measured.body, side, ambience }),
  });
  return member(measured, instrument);
}
