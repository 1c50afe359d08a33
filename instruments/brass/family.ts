import {
  blowLips,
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
import { type BrassParam, controlsOf } from "./controls.ts";
import type { BrassMeasurements } from "./measurements.ts";
import { beamed, brassTube, muted } from "./model.ts";

type Brass = Instrument<BrassParam | SustainedParam, WindChoices>;

/** Lips on a mouthpiece, a long tube and a bell. */
export function brass(measured: BrassMeasurements): Brass {
  const player = { ...measured, style: "brass" } as const;
  const instrument: Brass = defineInstrument({
    id: measured.id,
    name: measured.name,
    family: "brass",
    deferred: true,
    shortestPeriod: 14,
    ...playedBy(player, controlsOf(measured), { timbre: "brassiness" }),
    voice(note, params) {
      const played = perform(player, note, params);
      // The engine lowers the level for the expression controller, so the wave steepens as that smaller one would.
      const brassiness = params.brassiness.mul(2).mul(played.dynamic.div(played.asked.max(1e-3)).square());
      return seated(played, brassTube(measured, played.fingering, blowLips(played, measured, params), brassiness));
    },
    body: (sounds, { mute, ambience }) => {
      const [sound, side] = muted(beamed(sounds, measured.beamHz), measured.muteHz, mute);
      return body(sound, { ...measured.body, side, ambience });
    },
  });
  return member(measured, instrument);
}
