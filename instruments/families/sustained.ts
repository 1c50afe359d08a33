/** What the players of all blown and bowed instruments have in common. */
import {
  curve,
  exp2,
  fromDecibels,
  type InstrumentDefinition,
  mix,
  type Note,
  type ParamDeclaration,
  type ParamSignals,
  pullCorrection,
  type PullTable,
  type Signal,
  swell,
  type Value,
  vibrato,
} from "windwire/model";

/** A quantity at the lowest, middle and highest keys of the range. */
export type OverRange = readonly [low: number, middle: number, high: number];

export interface SustainedMeasurements {
  readonly id: string;
  readonly name: string;
  readonly range: readonly [number, number];
  /** The usual depth of vibrato, in cents. */
  readonly vibrato: number;
  /** In dB. */
  readonly levels: OverRange;
  /** In dB from the softest note to the loudest, beyond what the oscillation's own growth gives. */
  readonly dynamicRange: number;
  /** Written by `npm run tune`, for an exciter that pulls the pitch. */
  readonly pull?: PullTable;
}

export type PhrasingParam = "attack" | "release" | "vibrato" | "vibratoRate" | "glide";

export function phrasingParams(
  measured: SustainedMeasurements,
  attack: number,
  release: number,
): Record<PhrasingParam, ParamDeclaration> {
  const group = "exciter";
  return {
    attack: { group, min: 0.002, max: 1, default: attack, unit: "s", help: "Time constant of the start of a note" },
    release: { group, min: 0.005, max: 1, default: release, unit: "s", help: "Time constant of its end" },
    vibrato: {
      group,
      min: 0,
      max: 60,
      default: measured.vibrato,
      unit: "cents",
      help: "Depth of vibrato either side of the pitch; 0 is none",
    },
    vibratoRate: { group, min: 2, max: 9, default: 5.4, unit: "Hz", help: "Speed of vibrato" },
    glide: {
      group,
      min: 0,
      max: 2,
      default: 0,
      unit: "s",
      help: "Time to slide between slurred notes, when there is one voice",
    },
  };
}

/** The parameter that a breath controller moves. */
export function effortParam(what: string): ParamDeclaration {
  return {
    group: "exciter",
    min: 0,
    max: 1,
    default: 0.5,
    help: `${what}: 0 is silent, 0.5 is what the velocity asks, 1 is fortissimo`,
  };
}

/** The breath and pressure both move the effort, and only the timbre's parameter differs besides. */
export function gesturesOf<Name extends string>(
  effort: Name,
  timbre: Name,
): InstrumentDefinition<Name | PhrasingParam, Signal>["gestures"] {
  return { breath: effort, pressure: effort, modulation: "vibrato", timbre, portamento: "glide" };
}

/** The noise for a setting from 0 to 1, of which 0.5 gives the `usual` amount. */
export function noiseFor(setting: Signal, usual: number): Signal {
  return setting.square().mul(4 * usual);
}

/** Below this dynamic the player stops sustaining the tone at all. A MIDI velocity of 1 reaches it. */
const FAINTEST = 0.06;

export interface Phrase {
  /** From 0 to 1: the velocity, as the player's effort changes it. */
  readonly dynamic: Signal;
  /** 1, falling to 0 at the faintest dynamics, where the player lets the tone go. */
  readonly sustaining: Signal;
  /** The breath setting in towards `level`, and leaving, at audio rate. */
  drive(level: Value): Signal;
  /** The resonator's frequency and period, corrected for the exciter's pull. */
  readonly frequency: Signal;
  readonly period: Signal;
  /** The factor on the resonator's length for vibrato. */
  readonly wobble: Signal;
  /** What one unit of the model's pressure or velocity is worth at this key and dynamic. */
  readonly scale: Signal;
  /** The factor on its resonances above its range, where the instrument shrinks as a whole so that it still speaks. */
  readonly shrink: Signal;
  overRange(values: OverRange): Signal;
}

/** How a note is played, from the key and the player's controls. */
export function phrase(
  measured: SustainedMeasurements,
  note: Note,
  params: ParamSignals<PhrasingParam>,
  effort: Signal,
): Phrase {
  const [low, high] = measured.range;
  const overRange = (values: OverRange): Signal =>
    curve(note.pitch, [
      [low, values[0]],
      [(low + high) / 2, values[1]],
      [high, values[2]],
    ]);
  const dynamic = curve(effort, [
    [0, 0],
    [
      0.5,
      note.velocity
        .mul(127 * FAINTEST)
        .min(FAINTEST)
        .max(note.velocity),
    ],
    [1, 1],
  ]);
  const correction = measured.pull ? pullCorrection(measured.pull, note.pitch, dynamic) : 1;
  const sustaining = dynamic.div(FAINTEST).min(1);
  return {
    dynamic,
    sustaining,
    drive: (level) => swell(note.gate, sustaining.mul(level), params.attack, params.release),
    frequency: note.frequency.div(correction),
    period: note.period.mul(correction),
    wobble: vibrato(params.vibrato, params.vibratoRate),
    scale: fromDecibels(overRange(measured.levels).add(mix(-measured.dynamicRange, 0, dynamic.sqrt()))),
    shrink: exp2(note.pitch.sub(high).max(0).div(12)),
    overRange,
  };
}
