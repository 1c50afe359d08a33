/** The reed, the lips and the jet that a player would choose for a bore that they have never met. All follows from its peak. */
import {
  blowJet,
  blowLips,
  blowReed,
  exp2,
  jet,
  type JetSetup,
  lips,
  type LipsSetup,
  type Played,
  type Port,
  reed,
  type ReedSetup,
  signal,
  type Signal,
  soundingAt,
  type Value,
} from "windwire/model";
import type { Exciter } from "../notes.ts";

/** The resonance that is to sound, and how it is wanted. */
export interface Wanted {
  /** In Hz. */
  readonly frequency: Signal;
  /** Its peak, over the mouth's wave impedance. */
  readonly height: Signal;
  /** Which of the bore's resonances it is, from 1. */
  readonly register: Signal;
  /** From 0 to 1. */
  readonly brightness: Signal;
  readonly breathNoise: Signal;
  /** Factors on the breath that the player would choose, and on the size of the waves. Both are 1 by default. */
  readonly pressure?: Signal;
  readonly unit?: number;
}

/** The gap times the peak is what makes a reed speak. */
const REED = {
  pressure: [0.5, 0.64],
  gain: 5.5,
  widest: 1.1,
  leastHz: 3000,
  leastHarmonic: 4,
  curl: [0.23, 0.072],
} as const;
/** The lips are tuned a part of the way down to the resonance `below`, and no lower than a part of the note. */
const LIPS = {
  pressure: [0.5, 1],
  gain: 6,
  burst: [1.2, 1.2],
  below: 0.45,
  lowest: 0.82,
  q: 8,
  softness: 0.15,
  louderOctaves: { opening: 0, softness: -1.5 },
  noise: 0.2,
  eddiesHz: 600,
  attackNoise: 0,
} as const;
/** `wave` is what comes back for a jet of full strength. */
const JET = {
  wave: 2.5,
  jetGain: 1.3,
  softGain: 0.69,
  offset: 0.45,
  widestOffset: 0.8,
  noise: 0.1,
  eddiesHz: 1500,
  attackNoise: 5,
};

/** A factor on the sharpness of the tone. */
export function edgeOf({ brightness }: Pick<Wanted, "brightness">): Signal {
  return exp2(brightness.sub(0.5).mul(2));
}

function scaled([soft, loud]: readonly [number, number], factor: Value = 1): [Signal, Signal] {
  return [signal(factor).mul(soft), signal(factor).mul(loud)];
}

function onReed(port: Port, played: Played, wanted: Wanted): void {
  const setup: ReedSetup = {
    pressure: REED.pressure,
    breath: wanted.pressure,
    unit: wanted.unit,
    opening: signal(REED.gain).div(wanted.height).min(REED.widest).mul(port.impedance),
    reedHz: wanted.frequency.mul(REED.leastHarmonic).max(REED.leastHz),
    curl: scaled(REED.curl, edgeOf(wanted).reciprocal()),
  };
  reed(port, blowReed(played, setup, { breathNoise: wanted.breathNoise }));
}

function onLips(port: Port, played: Played, wanted: Wanted): void {
  // High up the resonances lie close, so the lips have to be tuned close too, and more sharply.
  const gap = signal(LIPS.below)
    .div(wanted.register)
    .min(1 - LIPS.lowest);
  const setup: LipsSetup = {
    ...LIPS,
    pressure: scaled(LIPS.pressure, wanted.pressure),
    unit: wanted.unit,
    lipRatio: gap.complement(),
    lipQ: signal(LIPS.q * (1 - LIPS.lowest)).div(gap),
    opening: gap
      .mul(LIPS.gain / (1 - LIPS.lowest))
      .div(wanted.height)
      .mul(port.impedance),
    softness: signal(LIPS.softness).div(edgeOf(wanted)),
  };
  lips(port, blowLips(played, setup, { breathNoise: wanted.breathNoise }).lips);
}

function onJet(port: Port, played: Played, wanted: Wanted): void {
  const setup: JetSetup = {
    ...JET,
    strength: signal(2 * JET.wave)
      .div(wanted.height.sub(1).max(1))
      .mul(wanted.pressure ?? 1),
    unit: wanted.unit,
    offset: edgeOf(wanted).mul(JET.offset),
  };
  jet(port, blowJet(played, setup, { breathNoise: wanted.breathNoise }));
}

/** Drives a port. */
export function blow(exciter: Exciter, port: Port, played: Played, wanted: Wanted): void {
  ({ reed: onReed, lips: onLips, jet: onJet })[exciter](port, soundingAt(played, wanted.frequency), wanted);
}
