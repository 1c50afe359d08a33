/** How each kind of player blows a bore that they have never met. All is scaled by the peak that they are to play. */
import type { Air } from "../../../model/musician/breath.ts";
import { noiseFor } from "../../../../instruments/sustained/controls.ts";
import type { Performance } from "../../../model/musician/performance.ts";
import {
  accent,
  exp2,
  jet,
  lips,
  mix,
  type Note,
  type ParamSignals,
  type Port,
  pow,
  reed,
  signal,
  type Signal,
  steepen,
} from "windwire/model";
import type { Exciter } from "../notes.ts";
import type { Fingered } from "./fingers.ts";

interface Blowing {
  readonly port: Port;
  /** The wave that goes into the bore. */
  readonly outgoing: Signal;
  readonly note: Note;
  readonly params: ParamSignals<"embouchure" | "breathNoise">;
  readonly played: Performance;
  readonly air: Air;
  readonly fingered: Pick<Fingered, "frequency" | "height" | "register">;
}

/** The start of a note is helped for this many seconds and periods, and a slur by this part of that. */
const ACCENT = { seconds: 0.012, periods: 5, slur: 0.3 };
const FLUTTER = 0.2;
/** The part of the pressure that a light tongue lets by. */
const TONGUED = 0.2;

function burstOf({ note, played, fingered }: Blowing): Signal {
  return accent(note, played, fingered.frequency.reciprocal().mul(ACCENT.periods).add(ACCENT.seconds), ACCENT.slur);
}

function breathOf({ air, played }: Blowing, level: Signal | number): Signal {
  return air.blowing.mul(mix(TONGUED, 1, air.clear).mul(played.chopped(FLUTTER).mul(level)));
}

/** In octaves of brightness. */
function edgeOf({ params, played }: Blowing): Signal {
  return params.embouchure.sub(0.5).mul(2).add(played.moving.sub(0.63).mul(1.5)).add(played.colour.mul(0.1));
}

/** The gap times the peak is what makes a reed speak. Its own resonance is in Hz, and at least this many harmonics up. */
const REED = {
  pressure: [0.5, 0.64],
  gain: 5.5,
  widest: 1.1,
  frequency: 3000,
  harmonics: 4,
  curl: 0.13,
  noise: 0.15,
} as const;

function blowReed(blowing: Blowing): Signal {
  const { port, played, params, fingered } = blowing;
  const opening = signal(REED.gain).div(fingered.height).min(REED.widest).mul(port.impedance);
  reed(port, {
    pressure: breathOf(blowing, mix(...REED.pressure, played.moving)),
    closing: blowing.air.embouchure,
    opening: burstOf(blowing).mul(0.6).add(1).mul(opening),
    frequency: fingered.frequency.mul(REED.harmonics).max(REED.frequency),
    curl: exp2(edgeOf(blowing).neg()).mul(REED.curl),
    noise: noiseFor(params.breathNoise, REED.noise),
    eddies: 800,
  });
  return blowing.outgoing;
}

/** The lips are tuned this part of the way down to the resonance below, or at most this part of the note. Steepening is in seconds. */
const LIPS = {
  pressure: [0.5, 1],
  gain: 6,
  below: 0.45,
  lowest: 0.82,
  q: 8,
  softness: 0.15,
  noise: 0.2,
  steepening: 5e-5,
} as const;

function blowLips(blowing: Blowing): Signal {
  const { port, played, params, fingered } = blowing;
  const { frequency, register, height } = fingered;
  // High up the resonances lie close, so the lips have to be tuned close too, and more sharply.
  const gap = signal(LIPS.below)
    .div(register)
    .min(1 - LIPS.lowest);
  const burst = burstOf(blowing);
  lips(port, {
    pressure: breathOf(blowing, mix(...LIPS.pressure, played.moving)).mul(burst.mul(0.5).add(1)),
    firmness: blowing.air.embouchure,
    frequency: frequency.mul(gap.complement()),
    q: signal(LIPS.q * (1 - LIPS.lowest)).div(gap),
    opening: burst.add(1).mul(
      gap
        .mul(LIPS.gain / (1 - LIPS.lowest))
        .div(height)
        .mul(port.impedance),
    ),
    rest: -0.06,
    softness: exp2(edgeOf(blowing).neg()).mul(LIPS.softness),
    noise: noiseFor(params.breathNoise, LIPS.noise),
    eddies: 600,
  });
  return steepen(blowing.outgoing, exp2(edgeOf(blowing).mul(2)).mul(LIPS.steepening));
}

/** The wave that comes back for a jet of full strength, and how far a unit of it moves the jet. */
const JET = { wave: 2.5, sensitivity: [0.9, 1.3], offset: 0.35, noise: 0.1, heard: 0.25 } as const;

function blowJet(blowing: Blowing): Signal {
  const { port, played, params, fingered } = blowing;
  const burst = burstOf(blowing);
  const { embouchure } = blowing.air;
  const offset = exp2(edgeOf(blowing)).mul(JET.offset).min(0.8);
  jet(port, {
    frequency: fingered.frequency,
    strength: breathOf(blowing, signal(2 * JET.wave).div(fingered.height.sub(1).max(1))).mul(embouchure),
    sensitivity: burst
      .mul(3)
      .add(1)
      .div(embouchure)
      .mul(mix(...JET.sensitivity, played.moving).mul(pow(offset.square().add(1), 1.5))),
    offset,
    noise: burst.mul(5).add(1).mul(noiseFor(params.breathNoise, JET.noise)),
    eddies: 1500,
  });
  return blowing.outgoing.mul(JET.heard);
}

/** Each drives the port, and returns the wave that travels to the openings. */
export const BLOWERS: Readonly<Record<Exciter, (blowing: Blowing) => Signal>> = {
  reed: blowReed,
  lips: blowLips,
  jet: blowJet,
};
