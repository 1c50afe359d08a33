import { accent, exp2, mix, type Note, type ParamSignals, type Signal, tongued } from "windwire/model";
import { noiseFor } from "../sustained/controls.ts";
import { type Performance, USUAL_DYNAMIC } from "../sustained/performance.ts";
import type { BrassParam } from "./controls.ts";
import type { BrassMeasurements } from "./measurements.ts";
import type { BrassGestures } from "./model.ts";

/** The burst that starts the lips lasts this many seconds and periods, and parts them further by this part. */
const ACCENT = { seconds: 0.008, periods: 3, opening: 0.9 };
/** The part of it with which a slur is helped over. */
const SLUR = 0.2;
/** In octaves over the whole dynamic range: the lips open wider and meet more abruptly, and the wave steepens more. */
const LOUDER = { opening: 1.4, softness: -2.5, steepening: 4 };
/** In octaves: how the same three drift. */
const DRIFT = { opening: 0.06, softness: -0.15, steepening: 0.25 };
/** A growing tone is sharp, so the player starts this many cents low and comes up over this many periods. */
const SCOOP = { cents: 48, periods: 22 };
const FLUTTER = 0.3;

/** What breath, tongue and lips do to play a note. */
export function blowBrass(
  measured: BrassMeasurements,
  note: Note,
  params: ParamSignals<BrassParam>,
  played: Performance,
): BrassGestures {
  const { dynamic, moving, sustaining, colour, settled, bite } = played;
  const { frequency, overRange } = played.fingering;
  const burst = accent(note, played, frequency.reciprocal().mul(ACCENT.periods).add(ACCENT.seconds), SLUR);
  const factor = (name: keyof typeof LOUDER): Signal =>
    exp2(moving.sub(USUAL_DYNAMIC).mul(LOUDER[name]).add(colour.mul(DRIFT[name])));
  // A loud note needs less help to start.
  const help = burst.mul(mix(1.6, 0.5, dynamic));
  const sagging = settled.mul(frequency.div(SCOOP.periods)).complement().max(0);
  const held = mix(...measured.pressure, moving)
    .mul(sustaining)
    .mul(played.chopped(FLUTTER));
  return {
    pressure: tongued(note, played).mul(held).mul(help.mul(measured.accent).add(1)),
    lengthening: exp2(sagging.square().mul(bite.mul(SCOOP.cents / 1200))),
    lipFrequency: frequency.mul(params.lipTension).mul(measured.lipRatio),
    opening: help
      .mul(ACCENT.opening)
      .add(1)
      .mul(overRange(measured.opening).mul(factor("opening"))),
    softness: overRange(measured.softness).mul(factor("softness")),
    noise: burst
      .mul(measured.attackNoise)
      .add(1)
      .mul(noiseFor(params.breathNoise, overRange(measured.noise))),
    brassiness: params.brassiness.mul(factor("steepening").mul(2)),
  };
}
