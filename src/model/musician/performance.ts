/** How a phrase is played on one instrument. */
import {
  articulated,
  flutterTongue,
  mix,
  type Note,
  type ParamSignals,
  phrase,
  type Phrase,
  pow,
  type Shaping,
  type Signal,
  signal,
  type Value,
} from "windwire/model";
import { type SustainedParam, WIND_ARTICULATIONS } from "../../../instruments/sustained/controls.ts";
import { type Fingering, fingeringOf } from "./fingering.ts";
import type { SustainedMeasurements } from "./player.ts";

export interface Performance extends Phrase {
  readonly fingering: Fingering;
  /** The dynamic as drift and vibrato move it. */
  readonly moving: Signal;
  /** The amplitude that the player is after: 1 at the usual dynamic. The expression controller is left to the engine. */
  readonly amplitude: Signal;
  /** The factor by which flutter tonguing moves the breath besides, by up to `depth` either way. */
  chopped(depth: number): Signal;
}

export interface Technique {
  /** Without it, notes are level and apart, as on a keyboard. */
  readonly shaping?: Shaping;
  /** 0 for a note that rings freely, which nothing pulls or swells. The default is 1. */
  readonly driven?: Value;
  /** From -1 to 1, as the tongue flaps in the breath. */
  readonly flutter?: Value;
}

/** Velocity 80. */
export const USUAL_DYNAMIC = 0.63;
/** Amplitude goes as the dynamic to these powers, below that and above it. */
const SOFTER = 1.5;
const LOUDER = 1.3;
/** A swell can go a little past fortissimo. */
const MOST_DYNAMIC = 1.08;
/** The part of the dynamic by which flutter tonguing moves it. */
const FLUTTER = 0.35;

/** A wind player's technique. */
export function tonguing(note: Note, params: ParamSignals<SustainedParam>, shaping: Shaping): Technique {
  return {
    shaping,
    flutter: flutterTongue(note, params.human).mul(articulated(params.articulation, WIND_ARTICULATIONS).flutter),
  };
}

export function perform(
  measured: SustainedMeasurements,
  note: Note,
  params: ParamSignals<SustainedParam>,
  effort: Signal,
  { driven = 1, flutter = 0, shaping }: Technique,
): Performance {
  const meant = phrase(note, params, effort, measured.habits, shaping && { amount: params.phrasing, shaping });
  const { asked, dynamic, cents } = meant;
  const swelling = meant.effort.mul(meant.reading.shape).mul(signal(flutter).mul(FLUTTER).add(1));
  const moving = dynamic.mul(swelling).min(MOST_DYNAMIC);
  const loudness = asked
    .mul(mix(1, swelling, driven))
    .min(MOST_DYNAMIC)
    .div(USUAL_DYNAMIC);
  return {
    ...meant,
    moving,
    amplitude: pow(loudness.min(1), SOFTER).mul(pow(loudness.max(1), LOUDER)),
    chopped: (depth) => signal(flutter).mul(depth).add(1),
    fingering: fingeringOf(measured, note, { dynamic, moving, cents, driven }),
  };
}
