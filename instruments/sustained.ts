/** What all blown and bowed families share: how their members are measured, and how a phrase is fitted to one. */
import {
  articulated,
  articulationControl,
  type BodyOptions,
  curve,
  exp2,
  flutterTongue,
  fromDecibels,
  type Habits,
  highpass,
  humanControl,
  type InstrumentDefinition,
  mix,
  type Note,
  type ParamDeclaration,
  type ParamSignals,
  phrase,
  type Phrase,
  type PhrasingParam,
  playersControl,
  pow,
  pullCorrection,
  type PullTable,
  type Signal,
  signal,
  type Value,
} from "windwire/model";

/** A quantity at the lowest, middle and highest keys of the range. */
export type OverRange = readonly [low: number, middle: number, high: number];

export interface SustainedMeasurements {
  readonly id: string;
  readonly name: string;
  readonly range: readonly [number, number];
  /** The usual depth of vibrato, in cents. */
  readonly vibrato: number;
  readonly habits: Habits;
  /** In dB, at the usual dynamic. */
  readonly levels: OverRange;
  /** The dB by which the oscillation itself grows from a dynamic of 0 to one of 1. */
  readonly growth: number | OverRange;
  /** The dB by which its upper harmonics grow besides, beyond what the oscillation gives them. */
  readonly tilt?: number;
  readonly body: BodyOptions;
  /** Written by `npm run tune`, for an exciter that pulls the pitch. */
  readonly pull?: PullTable;
}

export type MusicianParam = "articulation" | "human" | "players";
export type SustainedParam = PhrasingParam | MusicianParam;

export const WIND_ARTICULATIONS = ["normal", "flutter"] as const;

/** These come last, after the parameters that hosts know by their places. */
export function musicianControls(articulations: readonly string[]): Record<MusicianParam, ParamDeclaration> {
  return { articulation: articulationControl(articulations), human: humanControl(), players: playersControl() };
}

/** The breath and pressure both move the effort, and only the timbre's parameter differs besides. */
export function gesturesOf<Name extends string>(
  effort: Name,
  timbre: Name,
): InstrumentDefinition<Name | PhrasingParam, Signal>["gestures"] {
  const phrasing = {
    attack: "attack",
    release: "release",
    vibratoRate: "vibratoRate",
    vibratoDepth: "vibrato",
  } as const;
  return { breath: effort, pressure: effort, modulation: "vibrato", timbre, portamento: "glide", ...phrasing };
}

/** The noise for a setting from 0 to 1, of which 0.5 gives the `usual` amount. */
export function noiseFor(setting: Signal, usual: Value): Signal {
  return setting.square().mul(signal(usual).mul(4));
}

/** The resonator that the player's fingers choose. */
export interface Fingering {
  /** Its frequency and period, corrected for the exciter's pull. */
  readonly frequency: Signal;
  readonly period: Signal;
  /** The factor on its length for vibrato and drift. */
  readonly length: Signal;
  /** The factor on its resonances above its range, where the instrument shrinks as a whole so that it still speaks. */
  readonly shrink: Signal;
  overRange(values: OverRange): Signal;
}

export interface Performance extends Phrase {
  readonly fingering: Fingering;
  /** The dynamic as drift and vibrato move it. */
  readonly moving: Signal;
  /** The factor by which flutter tonguing moves the breath besides, by up to `depth` either way. */
  chopped(depth: number): Signal;
  /** The middle and the side of what is heard of the model's pressure or force. */
  heard(sound: Signal): [Signal, Signal];
}

/** Velocity 80. */
export const USUAL_DYNAMIC = 0.63;
/** Amplitude goes as the dynamic to these powers, below that and above it. */
const SOFTER = 1.5;
const LOUDER = 1.3;
/** A swell can go a little past fortissimo. The growth and the tilt level off this far above the usual dynamic. */
const MOST_DYNAMIC = 1.08;
const LEVELLING = 0.25;
/** The tilt lies above this harmonic. */
const TILTED_HARMONIC = 2.5;
/** The step in dynamic over which the pull's slope is taken. */
const NUDGE = 0.12;

export interface Technique {
  /** 0 for a note that rings freely, which nothing pulls or swells. The default is 1. */
  readonly driven?: Value;
  /** From -1 to 1, as the tongue flaps in the breath. */
  readonly flutter?: Value;
}

/** The part of the dynamic by which it does. */
const FLUTTER = 0.35;

/** A wind player's technique. */
export function tonguing(note: Note, params: ParamSignals<SustainedParam>): Technique {
  return {
    flutter: flutterTongue(note, params.human).mul(articulated(params.articulation, WIND_ARTICULATIONS).flutter),
  };
}

/** How a note is played on one instrument. */
export function perform(
  measured: SustainedMeasurements,
  note: Note,
  params: ParamSignals<SustainedParam>,
  effort: Signal,
  { driven = 1, flutter = 0 }: Technique,
): Performance {
  const [low, high] = measured.range;
  const overRange = (values: OverRange): Signal =>
    curve(note.pitch, [
      [low, values[0]],
      [(low + high) / 2, values[1]],
      [high, values[2]],
    ]);
  const meant = phrase(note, params, effort, measured.habits);
  const { asked, dynamic, place } = meant;
  const swelling = meant.effort.mul(signal(flutter).mul(FLUTTER).add(1));
  const moving = dynamic.mul(swelling).min(MOST_DYNAMIC);
  const pullAt = (at: Signal): Signal =>
    measured.pull ? mix(1, pullCorrection(measured.pull, note.pitch, at), driven) : signal(1);
  const correction = pullAt(dynamic);
  const slope = correction.sub(pullAt(dynamic.sub(NUDGE))).div(NUDGE);
  // The model's own amplitude and spectrum vary less between speaking and choking than the real instrument's do.
  // So a gain and a tilt make up the rest, and follow the same dynamic.
  const loudness = asked
    .mul(mix(1, swelling, driven))
    .min(MOST_DYNAMIC)
    .div(USUAL_DYNAMIC);
  const louder = mix(dynamic, moving, driven).sub(USUAL_DYNAMIC).min(LEVELLING);
  const scale = fromDecibels(
    overRange(measured.levels).sub(
      louder.mul(typeof measured.growth === "number" ? measured.growth : overRange(measured.growth)),
    ),
  )
    .mul(pow(loudness.min(1), SOFTER).mul(pow(loudness.max(1), LOUDER)))
    .mul(asked.below(1e-6, 0, place.share));
  const tilted = (sound: Signal, tilt: number): Signal =>
    highpass(note.frequency.mul(TILTED_HARMONIC))
      .apply(sound)
      .mul(fromDecibels(louder.mul(tilt)).sub(1))
      .add(sound);
  return {
    ...meant,
    moving,
    chopped: (depth) => signal(flutter).mul(depth).add(1),
    fingering: {
      frequency: note.frequency.div(correction),
      period: note.period.mul(correction),
      length: exp2(meant.cents.mul(-1 / 1200)).add(moving.sub(dynamic).mul(slope)),
      shrink: exp2(note.pitch.sub(high).max(0).div(12)),
      overRange,
    },
    heard(sound: Signal): [Signal, Signal] {
      const middle = (measured.tilt ? tilted(sound, measured.tilt) : sound).mul(scale);
      return [middle, middle.mul(place.seat.held())];
    },
  };
}
