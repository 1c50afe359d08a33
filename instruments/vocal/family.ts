import { body, defineInstrument, type Instrument, perform, playedBy, type SustainedParam } from "windwire/model";
import { withDynamicMadeUp } from "../made-up.ts";
import type { WindChoices } from "../sustained.ts";
import { controlsOf, type VocalParam } from "./controls.ts";
import type { VocalMeasurements } from "./measurements.ts";
import { vocalTract } from "./model.ts";
import { sing } from "./player.ts";
import { member } from "../members.ts";

/** A glottis, and a tract of scattering junctions (Kelly and Lochbaum, 1962). */
export function vocal(measured: VocalMeasurements): Instrument<VocalParam | SustainedParam, WindChoices> {
  const player = { ...measured, style: "sung" } as const;
  return member(
    measured,
    defineInstrument({
      id: measured.id,
      name: measured.name,
      family: "voice",
      deferred: true,
      shortestPeriod: 16,
      ...playedBy(player, controlsOf(measured), { timbre: "vowel" }),
      voice(note, params) {
        const played = perform(player, note, params);
        return withDynamicMadeUp(
          measured,
          played,
          vocalTract(measured, played.fingering, sing(measured, played, params)),
        );
      },
      body: ([sound, side], { ambience }) => body(sound, { ...measured.body, side, ambience }),
    }),
  );
}
