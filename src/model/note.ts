import { CONCERT_A } from "../base/pitch.ts";
import { exp2 } from "../signal/math.ts";
import { sampleRate } from "../signal/recording.ts";
import { signal, type Signal, type Value } from "../signal/signal.ts";
import { controlInterval, recur, state, unitDelay } from "../signal/state.ts";
import { FREED_KEYS, Input, LOWEST_KEY } from "./compiled.ts";

/** The pedals, each from 0 (up) to 1 (down). */
export interface Pedals {
  /** The sustain pedal, from 0 (up) to 1. */
  readonly pedal: Signal;
  /** The soft pedal, from 0 (up) to 1. */
  readonly soft: Signal;
}

/** What a body knows of the player. */
export interface Keyboard extends Pedals {
  /** 1 while a key or a pedal holds any note that can be heard, and otherwise 0. */
  readonly held: Signal;
  /** Four of the keys that were down already when a later note began, the lowest first: each one's pitch, and 1 while it is held. */
  readonly freed: readonly { readonly pitch: Signal; readonly held: Signal }[];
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
  /** The same as a control signal. */
  readonly held: Signal;
  /** A control signal like `gate`, except that the sustain pedal does not hold it: for modelling dampers. */
  readonly pressed: Signal;
  /** 1 for the first sample of each strike, otherwise 0. */
  readonly trigger: Signal;
  /** A control signal that counts the strikes, from 1. */
  readonly strikes: Signal;
  /** Seconds since the last strike, at audio rate. */
  readonly age: Signal;
  /** 1 for the first sample of each further note that this voice is joined to, otherwise 0. */
  readonly slur: Signal;
  /** 1 once a breath controller plays the note's channel, otherwise 0. */
  readonly blown: Signal;
  /** The expression controller, from 0 to 1. The engine lowers the level by its square, so a model needs it only for tone. */
  readonly expression: Signal;
  /** Which of the note's players this voice is, from 0. */
  readonly player: Signal;
  /** Seconds from the voice's start to the first step of its control-rate states, for those that must keep exact time. */
  readonly lead: Signal;
  /** A control signal that counts this voice's notes, struck or joined, from 1. */
  readonly count: Signal;
  /** A control signal of the seconds since the latest of them began. */
  readonly elapsed: Signal;
  /** Seconds from then until its key comes up, or -1 where that is not known, as for a live key. */
  readonly length: Signal;
  /**
   * Seconds of silence before it in its line, below 0 for an overlap. 1 is a long rest, or that no neighbour is known.
   * -1 is a note that begins while the last key is held.
   */
  readonly gapBefore: Signal;
  /** The same after it. This may become known while the note sounds. */
  readonly gapAfter: Signal;
  /** Semitones up from the note before, or 0 where the gap is 1. */
  readonly intervalBefore: Signal;
  /** Semitones up to the note after, or 0 where the gap is 1. */
  readonly intervalAfter: Signal;
  /** 1 while its channel shapes its notes with breath or with curves of expression, otherwise 0. */
  readonly curved: Signal;
  /** With a `fingerboard`: the key of the open string on which it is stopped, or -1 where none was left for it. */
  readonly openString: Signal;
  /** How many other notes its channel holds: for a shared wind. */
  readonly company: Signal;
  /** The mean velocity of all of them and itself. */
  readonly companyVelocity: Signal;
}

/** The frequency in Hz of a MIDI key in equal temperament. */
export function keyFrequency(key: Value): Signal {
  return exp2(signal(key).sub(CONCERT_A.key).div(12)).mul(CONCERT_A.hertz);
}

export function noteOf(inputs: readonly Signal[], highestKey: number): Note {
  const key = inputs[Input.key];
  const pitch = key.add(inputs[Input.bend].add(inputs[Input.slide])).clamp(LOWEST_KEY, highestKey);
  const frequency = keyFrequency(pitch);
  const strikes = inputs[Input.strikes].held();
  const before = unitDelay(strikes);
  const slurs = inputs[Input.slurs].held();
  const count = inputs[Input.strikes].add(inputs[Input.slurs]);
  const lead = inputs[Input.lead].div(sampleRate());
  const counted = state({ rate: "control", initial: count });
  const elapsed = recur((seconds) => counted.value.below(counted.set(count), 0, seconds.add(controlInterval())), {
    rate: "control",
    initial: lead,
  });
  return {
    key,
    struckKey: inputs[Input.struckKey],
    strikes: inputs[Input.strikes],
    pitch,
    frequency,
    period: signal(sampleRate()).div(frequency),
    velocity: inputs[Input.velocity],
    gate: inputs[Input.gate].held(),
    held: inputs[Input.gate],
    pressed: inputs[Input.pressed],
    pedal: inputs[Input.pedal],
    soft: inputs[Input.soft],
    trigger: before.below(strikes),
    age: recur((age) => before.below(strikes, 0, age.add(1 / sampleRate()))),
    slur: unitDelay(slurs).below(slurs),
    blown: inputs[Input.blown],
    expression: inputs[Input.expression],
    player: inputs[Input.player],
    lead,
    count,
    elapsed,
    length: inputs[Input.length],
    gapBefore: inputs[Input.gapBefore],
    gapAfter: inputs[Input.gapAfter],
    intervalBefore: inputs[Input.intervalBefore],
    intervalAfter: inputs[Input.intervalAfter],
    curved: inputs[Input.curved],
    openString: inputs[Input.openString],
    company: inputs[Input.company],
    companyVelocity: inputs[Input.companyVelocity],
  };
}

export function keyboardOf(inputs: readonly Signal[]): Keyboard {
  const freed = inputs
    .slice(Input.firstFreed, Input.firstFreed + FREED_KEYS)
    .map((key) => ({ pitch: key.abs().max(LOWEST_KEY), held: signal(0).below(key) }));
  return { pedal: inputs[Input.pedal], soft: inputs[Input.soft], held: inputs[Input.held], freed };
}
