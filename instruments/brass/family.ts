import { body, defineInstrument, type Instrument } from "windwire/model";
import { member } from "../members.ts";
import { gesturesOf, type WindChoices } from "../sustained/controls.ts";
import { seated } from "../louder.ts";
import { perform, tonguing } from "../../src/model/musician/performance.ts";
import { BRASS } from "../../src/model/musician/styles.ts";
import { SHORTEST_NOTE } from "../shortest.ts";
import { controlsOf, type BrassParam } from "./controls.ts";
import type { BrassMeasurements } from "./measurements.ts";
import { beamed, brassTube, muted } from "./model.ts";
import { blowBrass } from "../../src/model/musician/techniques/lips.ts";

/** Lips on a mouthpiece, a long tube and a bell. */
export function brass(measured: BrassMeasurements): Instrument<BrassParam, WindChoices> {
  const { id, name, range } = measured;
  const instrument: Instrument<BrassParam, WindChoices> = defineInstrument({
    id,
    deferred: true,
    name,
    range,
    family: "brass",
    excitation: "sustained",
    shortestNote: SHORTEST_NOTE,
    shortestPeriod: 14,
    params: controlsOf(measured),
    gestures: gesturesOf("breath", "brassiness"),
    voice(note, params) {
      const played = perform(measured, note, params, params.breath, tonguing(note, params, BRASS));
      return seated(measured, played, brassTube(measured, played.fingering, blowBrass(measured, note, params, played)));
    },
    body: (sounds, { mute }) => {
      const [sound, side] = muted(beamed(sounds, measured.beamHz), measured.muteHz, mute);
      return body(sound, { ...measured.body, side });
    },
  });
  return member(measured, instrument);
}
