import { checkKeys, checkNumber } from "../base/checks.ts";
import { keyToHertz } from "../base/pitch.ts";
import type { Instrument } from "../model/instrument.ts";
import { SWEEP } from "../parts/waveguide/probe.ts";
import { type NoteConditions, ProbedNote } from "./probe.ts";

/** Points on a plane. */
export interface ExciterPoints {
  /** What the exciter feels: the drop in pressure over a valve, a jet's place, a bow's speed over the string, or how far a felt is squeezed or a string drawn. */
  readonly x: Float32Array;
  /** What it gives: a flow, the side of the edge that the air takes, or a force. */
  readonly y: Float32Array;
}

/** An exciter's law, and where one note goes on it. Both are in the model's own units. */
export interface ExciterCurve {
  /** What it is. */
  readonly kind: "reed" | "lips" | "glottis" | "free reed" | "jet" | "bow" | "hammer" | "plectrum";
  /** What it would do if it had time to follow. A plectrum, vocal folds and a free reed have none. */
  readonly law?: ExciterPoints;
  /** What it does, sample by sample: for two periods of a held note, or for the whole of a stroke. */
  readonly path: ExciterPoints;
}

/** In seconds: a held note has built up, and a stroke is over. */
const BUILT_UP = 0.7;
const STROKE = 0.012;
const PERIODS = 2;

/**
 * Plays one note, and gives its exciter's own curve with the path that the note takes on it. `velocity` is from 0 to 1, and 0.7
 * by default.
 *
 * @example
 * const { law, path } = exciterCurve(clarinet, { key: 55, velocity: 0.9 });
 */
export function exciterCurve(
  instrument: Instrument,
  options: NoteConditions & { /** From 0 to 1. */ readonly velocity?: number } = {},
): ExciterCurve {
  checkKeys("option", options, ["key", "velocity", "params", "sampleRate"]);
  const note = new ProbedNote(instrument, options, checkNumber("velocity", options.velocity ?? 0.7, 0, 1), false);
  const { kind, key, sampleRate } = note;
  const isStroke = kind === "hammer" || kind === "plectrum";
  if (!isStroke) note.read([], BUILT_UP * sampleRate);
  const length = Math.ceil(sampleRate * (isStroke ? STROKE : PERIODS / keyToHertz(key)));
  const { x, y, lawX, lawY } = note.read(["x", "y", "lawX", "lawY"], Math.max(length, 2 * SWEEP));
  // The sweep starts again where it falls back furthest.
  const falls = lawX.subarray(0, SWEEP).map((value, i) => value - lawX[i + 1]);
  const first = falls.indexOf(Math.max(...falls)) + 1;
  const law = { x: lawX.slice(first, first + SWEEP), y: lawY.slice(first, first + SWEEP) };
  return { kind, law: law.x.some(Boolean) ? law : undefined, path: { x: x.slice(0, length), y: y.slice(0, length) } };
}
