/** The nodes that put energy in, as a player would use them on a network that they have never met. Each returns its own motion. */
import {
  bow,
  exp,
  exp2,
  follow,
  freeReed,
  glottis,
  hammer,
  junctionContact,
  mix,
  type Port,
  plectrum,
  pow,
  sampleRate,
  type Signal,
  signal,
  swell,
  untongued,
} from "windwire/model";
import { noiseFor } from "../../../../instruments/sustained/controls.ts";
import type { Exciter } from "../../bore/notes.ts";
import { BLOWERS } from "../../bore/wind/exciters.ts";
import { type End, meet, sentBy } from "./ends.ts";
import type { Waves } from "./kinds.ts";
import type { NodeMaker, Values } from "./nodes.ts";
import { holding, type Playing } from "./player.ts";

/** What the player feels of the resonance that is to sound. */
export interface Feel {
  /** Its peak, over the wave impedance there. The default is 25. */
  readonly peak?: number;
  /** For a bow: its distance from the end, on a plain string that would feel the same. The default is 0.12. */
  readonly place?: number;
  /** In Hz, if it plays a drone and not the key. */
  readonly drone?: number;
}

const USUAL = { peak: 25, place: 0.12 };
/** A strike's strength goes as the velocity to this power. */
const TOUCH = 1.4;
/** From the softest pick or hammer to the hardest, contact gets shorter by this factor. */
const HARDNESS = 20;
/** In periods: a hammer's mass over twice the impedance, and the contact of the softest felt. A pick slips in so many seconds. */
const HAMMER = { mass: 0.06, softness: 1.5 };
const SLIP = 5e-4;
/** In seconds. A longer one would make the note late. */
const LONGEST_DRAW = 0.005;
/**
 * The bow's weight at the softest and the loudest, as a part of the most that Schelleng allows. For the first periods it digs
 * in by a further part. Its amplitude and grain are those of the built-in strings.
 */
const BOW = { weight: [0.25, 0.38], dig: 0.6, periods: 6, amplitude: 0.25, noise: 0.5, highest: 700 } as const;
/** The waves that the breath makes, at the usual dynamic. */
const BREATH = { reed: 0.3, lips: 0.15, jet: 0.08, glottis: 1, freeReed: 0.1 };

/** A jet that is aimed beside the edge, and does not swing far past it, gives an open pipe its even harmonics. */
const JET = { aim: 0.6, restraint: 1.7 };

/** Drives the guides, and returns half of what they share. */
function driven(ends: readonly End[], waves: Waves, drive: (port: Port) => unknown): Signal {
  const port = meet(ends, waves);
  return sentBy(port, drive).add(port.incoming).mul(0.5);
}

function frequencyOf(playing: Playing, { drone }: Feel): Signal {
  return drone ? signal(drone) : playing.frequency;
}

/** A drone rests while the keys are being tuned. */
function presence({ isTrial }: Playing, { drone }: Feel): number {
  return drone && isTrial ? 0 : 1;
}

function strikeOf(playing: Playing, values: Values<"pluck"> & Feel): Record<"strength" | "softness", Signal> {
  const { velocity } = playing.note;
  return {
    strength: pow(velocity, TOUCH).mul(values.force).mul(playing.unevenness).mul(presence(playing, values)),
    softness: pow(HARDNESS, values.hardness.add(velocity.mul(0.5)).neg()),
  };
}

function blown(exciter: Exciter, playing: Playing, port: Port, values: Values<"reed"> & Feel, tuning: Signal): void {
  const { played, air } = holding(playing);
  BLOWERS[exciter]({
    port,
    outgoing: signal(0),
    note: playing.note,
    params: { embouchure: values.brightness.add(exciter === "jet" ? JET.aim : 0), breathNoise: values.noise },
    played,
    air: {
      ...air,
      embouchure: air.embouchure.mul(BREATH[exciter]),
      blowing: air.blowing.mul(values.pressure.mul(presence(playing, values))),
    },
    fingered: {
      frequency: frequencyOf(playing, values).mul(tuning),
      // A higher resonance has a lower peak.
      height: signal(values.peak ?? USUAL.peak)
        .mul(exciter === "jet" ? JET.restraint : 1)
        .div(tuning.max(1)),
      register: tuning.max(1),
    },
  });
}

export const EXCITERS: {
  [Kind in "pluck" | "hammer" | "bow" | "reed" | "lips" | "jet" | "glottis" | "freeReed"]: NodeMaker<Kind, Feel>;
} = {
  pluck(playing, ends, values) {
    const { strength, softness } = strikeOf(playing, values);
    // A string that is drawn aside over one whole period comes to rest there.
    const draw = frequencyOf(playing, values).reciprocal().min(LONGEST_DRAW);
    const stroke = { stroke: playing.note, draw, force: strength.mul(0.5), slip: softness.mul(SLIP) };
    return driven(ends, "velocity", (port) => plectrum(junctionContact([port], { waves: "velocity" }), stroke));
  },
  hammer(playing, ends, values) {
    const { strength, softness } = strikeOf(playing, values);
    const period = frequencyOf(playing, values).reciprocal();
    const blow = {
      stroke: playing.note,
      speed: strength,
      mass: period.mul(HAMMER.mass).mul(values.weight),
      softness: period.mul(HAMMER.softness).mul(softness),
    };
    return driven(ends, "velocity", (port) => hammer(junctionContact([port], { waves: "velocity" }), blow));
  },
  bow(playing, ends, values) {
    const { played } = holding(playing);
    const frequency = frequencyOf(playing, values);
    const period = frequency.reciprocal();
    const dug = exp(playing.note.elapsed.mul(frequency).div(-BOW.periods)).mul(played.bite.mul(BOW.dig)).add(1);
    const amplitude = played.amplitude
      .mul(played.sustaining)
      .mul(dug)
      .mul(BOW.amplitude * presence(playing, values));
    // The string's amplitude is the bow's speed over its place, and the force has to match that.
    const speed = amplitude.mul(values.speed).mul(values.place ?? USUAL.place);
    const force = amplitude.mul(values.force).mul(mix(...BOW.weight, played.moving));
    const hair = {
      speed: swell(untongued(played), speed, period.mul(0.3).add(played.attack), played.release),
      force: swell(played.gate, force, period.mul(0.15), played.release),
      smoothness: frequency.div(BOW.highest).clamp(1, 2).mul(0.55),
      noise: noiseFor(values.noise, BOW.noise),
    };
    return driven(ends, "velocity", (port) => bow(junctionContact([port], { waves: "velocity" }), hair));
  },
  reed: (playing, ends, values) => driven(ends, "pressure", (port) => blown("reed", playing, port, values, signal(1))),
  lips: (playing, ends, values) =>
    driven(ends, "pressure", (port) => blown("lips", playing, port, values, values.tension)),
  // The mouth is open, so the guides share its flow, and the jet's pressure turns the wave over.
  jet: (playing, ends, values) =>
    driven(ends, "velocity", (port) =>
      blown("jet", playing, { ...port, send: (wave) => port.send(signal(wave).neg()) }, values, values.speed),
    ),
  glottis(playing, ends, values) {
    const { played, air } = holding(playing);
    const folds = {
      pressure: air.blowing.mul(air.clear).mul(values.pressure.mul(played.amplitude.square()).mul(BREATH.glottis)),
      period: signal(sampleRate()).div(playing.frequency).mul(playing.wavering),
      softness: exp2(values.brightness.add(played.moving).mul(-4)),
      noise: noiseFor(values.noise, 0.05),
    };
    return driven(ends, "pressure", (port) => glottis(port, folds));
  },
  freeReed(playing, ends, values) {
    const { played, air } = holding(playing);
    const change = freeReed({
      pressure: air.blowing.mul(air.clear).mul(values.pressure.mul(mix(0.5, 1, played.moving))),
      frequency: playing.frequency.div(playing.wavering),
      clearance: exp2(values.brightness.mul(-3)).mul(0.5),
      noise: noiseFor(values.noise, 0.03),
    });
    const flow = follow(change, playing.frequency.mul(4 * Math.PI).reciprocal()).mul(air.embouchure);
    return driven(ends, "pressure", (port) => port.send(port.incoming.add(flow.mul(BREATH.freeReed))));
  },
};
