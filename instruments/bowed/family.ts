import {
  defineInstrument,
  drawBow,
  type Instrument,
  type Note,
  type ParamSignals,
  perform,
  playedBy,
  type Player,
  seated,
  type Signal,
  stopString,
  type SustainedParam,
} from "windwire/model";
import { member } from "../members.ts";
import { bowedBody } from "./body.ts";
import { type BowedChoices, type BowedParam, controlsOf } from "./controls.ts";
import type { BowedMeasurements } from "./measurements.ts";
import { bowedString } from "./model.ts";

type Bowed = Instrument<BowedParam | SustainedParam, BowedChoices>;

/** A relaxed finger adds a loss that alone would take so many times `decay` to end the note. */
const RELAXED_DECAYS = 1.3;
const FURTHEST_BOW = 0.4;

function voiceOf(measured: BowedMeasurements, player: Player, note: Note, params: ParamSignals<BowedParam>): Signal[] {
  // No finger can rock the lowest open string.
  const isStopped = note.key.sub(measured.strings[0][0]).abs().min(1);
  const played = perform(player, note, { ...params, vibrato: params.vibrato.mul(isStopped) });
  const { overRange } = played.fingering;
  const stopping = stopString(played, {
    ...measured,
    decaySeconds: overRange(measured.decaySeconds).mul(params.decay.div(measured.decaySeconds[1])),
    sharpeningOctaves: measured.hair.sharpeningOctaves,
    relaxedSeconds: params.decay.mul(RELAXED_DECAYS),
    glideSeconds: params.glide,
  });
  const { contact, position } = drawBow(played, { ...measured, crosses: stopping.crosses }, params);
  const moved = position.mul(params.bowPosition.div(measured.bowPosition[1])).min(FURTHEST_BOW);
  return seated(played, bowedString(played.fingering, { contact, position: moved }, stopping));
}

/** A string between a finger and a bridge, with a bow across it, on a body. */
export function bowed(measured: BowedMeasurements): Bowed {
  const player = { ...measured, style: "bowed", effort: "bowSpeed" } as const;
  const instrument: Bowed = defineInstrument({
    id: measured.id,
    name: measured.name,
    family: "bowed",
    deferred: true,
    shortestPeriod: 10,
    ...playedBy(player, controlsOf(measured), { timbre: "bowPosition", decay: "decay", resonance: "bodyResonance" }),
    voice: (note, params) => voiceOf(measured, player, note, params),
    body: (voices, params) => bowedBody(measured, voices, params),
  });
  return member(measured, instrument);
}
