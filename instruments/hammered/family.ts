import { defineInstrument, type Instrument, SHORTEST_NOTE } from "windwire/model";
import { member } from "../members.ts";
import { placeAt } from "../scaling.ts";
import { controlsOf, type HammeredParam } from "./controls.ts";
import type { HammeredMeasurements } from "./measurements.ts";
import { struckStrings } from "./model.ts";
import { strikeKey } from "./player.ts";
import { type Channels, soundboard } from "./soundboard.ts";
import { fadingOf } from "../fading.ts";
import fading from "./fading.json" with { type: "json" };

/** Felt hammers on up to three strings a key, coupled at a bridge on a soundboard. */
export function hammered(measured: HammeredMeasurements): Instrument<HammeredParam> {
  const { id, name, range } = measured;
  const instrument = defineInstrument({
    id,
    deferred: true,
    name,
    range,
    family: "struck",
    excitation: "struck",
    fadingDb: fadingOf(fading, measured.id),
    shortestNote: SHORTEST_NOTE,
    shortestPeriod: 6,
    params: controlsOf(measured),
    gestures: { timbre: "hardness", decay: "decay", release: "release", resonance: "sympathy" },
    voice(note, params): Channels {
      const [force, knock] = struckStrings(measured, note, strikeKey(measured, note, params));
      return [force, force.mul(placeAt(note.key, measured, 1)), knock];
    },
    body: (channels, params, pedals) => soundboard(measured, channels, params, pedals),
  });
  return member(measured, instrument);
}
