import { exp2 } from "../signal/math.ts";
import { sampleRate } from "../signal/recording.ts";
import { signal, type Signal, type Value } from "../signal/signal.ts";
import { recur, unitDelay } from "../signal/state.ts";
import { Input, LOWEST_KEY } from "./compiled.ts";

/** The pedals, each from 0 (up) to 1 (down). */
export interface Pedals {
  readonly pedal: Signal;
  readonly soft: Signal;
}

/** What a voice knows of the note that it plays. */
export interface Note extends Pedals {
  /** The MIDI key, without bend: 69 is 440 Hz. It need not be whole, and it glides in a slur. */
  readonly key: Signal;
  /** The key at the last strike, which no slur moves. */
  readonly struckKey: Signal;
  /** The key plus its bend. */
  readonly pitch: Signal;
  /** The pitch in Hz. */
  readonly frequency: Signal;
  /** One cycle of the pitch, in samples. */
  readonly period: Signal;
  /** From 0 to 1. */
  readonly velocity: Signal;
  /** 1 until the key is let go and no pedal holds it, then 0. It changes on the exact sample, at audio rate. */
  readonly gate: Signal;
  /** A control signal like `gate`, except that the sustain pedal does not hold it: for modelling dampers. */
  readonly pressed: Signal;
  /** 1 for the first sample of each strike, otherwise 0. */
  readonly trigger: Signal;
  /** A control signal that counts the strikes, from 1. */
  readonly strikes: Signal;
  /** Seconds since the last strike, at audio rate. */
  readonly age: Signal;
  /** 1 for the first sample of each slur to another key, otherwise 0. */
  readonly slur: Signal;
  /** 1 once a breath controller plays the note's channel, otherwise 0. */
  readonly blown: Signal;
  /** The expression controller, from 0 to 1. The engine lowers the level by its square, so a model needs it only for tone. */
  readonly expression: Signal;
  /** Which of the note's players this voice is, from 0. */
  readonly player: Signal;
  /** Seconds from the voice's start to the first step of its control-rate states, for those that must keep exact time. */
  readonly lead: Signal;
}

/** The frequency in Hz of a MIDI key in equal temperament. */
export function keyFrequency(key: Value): Signal {
  return exp2(signal(key).sub(69).div(12)).mul(440);
}

export function noteOf(inputs: readonly Signal[], highestKey: number): Note {
  const key = inputs[Input.key];
  const pitch = key.add(inputs[Input.bend].add(inputs[Input.slide])).clamp(LOWEST_KEY, highestKey);
  const frequency = keyFrequency(pitch);
  const strikes = inputs[Input.strikes].held();
  const before = unitDelay(strikes);
  const slurs = inputs[Input.slurs].held();
  return {
    key,
    struckKey: inputs[Input.struckKey],
    strikes: inputs[Input.strikes],
    pitch,
    frequency,
    period: signal(sampleRate()).div(frequency),
    velocity: inputs[Input.velocity],
    gate: inputs[Input.gate].held(),
    pressed: inputs[Input.pressed],
    pedal: inputs[Input.pedal],
    soft: inputs[Input.soft],
    trigger: before.below(strikes),
    age: recur((age) => before.below(strikes, 0, age.add(1 / sampleRate()))),
    slur: unitDelay(slurs).below(slurs),
    blown: inputs[Input.blown],
    expression: inputs[Input.expression],
    player: inputs[Input.player],
    lead: inputs[Input.lead].div(sampleRate()),
  };
}
