import { type CompiledModel, Input } from "../../model/compiled.ts";
import { CONTROL_PERIOD } from "../../signal/graph.ts";

/** How each input approaches a new value. */
export interface Glides {
  /** The part of the remaining distance that is covered at each tick. */
  readonly paces: Float32Array;
  /** The most that is covered at each tick. */
  readonly strides: Float32Array;
  /** How near counts as arrived. */
  readonly tolerances: Float32Array;
}

/** Time constants in seconds: long enough to hide the steps of a 7-bit controller, short enough to feel immediate. */
const PARAM_SECONDS = 0.005;
const FADE_SECONDS = 0.002;
/** The most semitones that a pitch moves in a tick. A filter that leaps across octaves lets out what it stored as a bang. */
const STRIDE = 1.5;

/** The pace that gives a time constant. */
export function paceOf(seconds: number, sampleRate: number): number {
  return 1 - Math.exp(-CONTROL_PERIOD / (seconds * sampleRate));
}

export function glidesOf({ params, sampleRate }: CompiledModel): Glides {
  const inputs = Input.firstParam + params.length;
  const paces = new Float32Array(inputs).fill(paceOf(PARAM_SECONDS, sampleRate));
  const tolerances = new Float32Array(inputs).fill(1e-4);
  paces[Input.level] = paceOf(FADE_SECONDS, sampleRate);
  params.forEach(({ min, max, discrete }, index) => {
    tolerances[Input.firstParam + index] = discrete ? Infinity : (max - min) * 1e-6;
  });
  tolerances.fill(Infinity, Input.held, Input.firstParam);
  const strides = new Float32Array(inputs).fill(Infinity);
  for (const input of [Input.key, Input.bend, Input.slide]) strides[input] = STRIDE;
  return { paces, strides, tolerances };
}
